package vtmc.vm.kernel;

import java.util.List;
import java.util.function.Consumer;
import vtmc.vm.memory.VersionedMemory;

/**
 * Decides when each worker of the {@link OptimisticEngine} takes its next step. The result of a run
 * is the same whatever it decides, as long as every worker and every round gets its turn.
 */
interface Scheduler extends AutoCloseable {
  int workers();

  /** The most tasks that a worker may run past GVT. */
  int reach();

  VersionedMemory memoryOf(Worker worker);

  /**
   * Steps the workers until the run is over and no task's code is running. It calls {@link
   * OptimisticEngine#round} from time to time, with every worker between steps or in {@link #poll}.
   */
  void drive(OptimisticEngine engine);

  /** Called from inside a task that runs long. Others must be able to make progress meanwhile. */
  void poll(Worker worker);

  /** Does one stage of a round for each worker, in any order or all at once. */
  default void forEach(List<Worker> workers, Consumer<Worker> stage) {
    workers.forEach(stage);
  }

  @Override
  default void close() {}
}
