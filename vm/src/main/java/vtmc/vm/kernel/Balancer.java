package vtmc.vm.kernel;

import java.util.List;

/**
 * Decides, in a round that has committed and that may undo the rest, whether entities are to move
 * between workers.
 */
@FunctionalInterface
public interface Balancer {
  Balancer NONE = (_, _) -> {};

  void balance(List<Worker> workers, Migrator migrator);
}
