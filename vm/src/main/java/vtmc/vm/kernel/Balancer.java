package vtmc.vm.kernel;

import java.util.List;

/** Decides, at the start of each round, whether entities are to move between workers. */
@FunctionalInterface
public interface Balancer {
  Balancer NONE = (_, _) -> {};

  void balance(List<Worker> workers, Migrator migrator);
}
