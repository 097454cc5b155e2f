package vtmc.vm.kernel;

import java.util.List;
import java.util.function.Consumer;
import vtmc.vm.memory.VersionedMemory;

/**
 * Decides when each worker of the {@link OptimisticEngine} takes its next step. The result of a run
 * is the same whatever it decides, as long as every worker and every round gets its turn.
 */
public interface Scheduler extends AutoCloseable {
  int MOST_ROOM = 1 << 25;

  int workers();

  /** The most tasks that a worker may run past GVT. */
  int reach();

  /**
   * The bytes that one speculative task may hold, and that a worker's finished tasks may hold
   * before it stops running ahead. A worker never holds more than three times this.
   */
  default int room() {
    return MOST_ROOM;
  }

  /** Whether the {@link #reach} is lowered while much work is rolled back. */
  default boolean throttles() {
    return true;
  }

  /** Whether all workers take their tasks from one queue, which only one thread may then use. */
  default boolean sharesQueue() {
    return false;
  }

  VersionedMemory memoryOf(Worker worker);

  /**
   * Steps the workers until the run is over and no task's code is running. It calls {@link
   * OptimisticEngine#round} from time to time, while no task's code runs, except in {@link #poll}.
   */
  void drive(OptimisticEngine engine);

  /** Called from inside a task that runs long. Others must be able to make progress meanwhile. */
  void poll(Worker worker);

  /** As {@link Processor#pollInterval}. */
  default int pollInterval() {
    return Processor.POLL_INTERVAL;
  }

  /** Is told that a worker has mail, perhaps under an object's lock. */
  default void posted(int worker) {}

  default Meter meterOf(Worker worker) {
    return new Meter();
  }

  /** Does one stage of a round for each worker, in any order or all at once. */
  default void forEach(List<Worker> workers, Consumer<Worker> stage) {
    workers.forEach(stage);
  }

  @Override
  default void close() {}
}
