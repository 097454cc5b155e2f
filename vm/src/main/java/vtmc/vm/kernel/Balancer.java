package vtmc.vm.kernel;

import java.util.List;

/**
 * Decides, at the end of a round, whether entities are to move between workers. Those may be
 * running tasks, but none is committing any.
 */
@FunctionalInterface
public interface Balancer {
  Balancer NONE = (_, _) -> {};

  void balance(List<Worker> workers, Migrator migrator);
}
