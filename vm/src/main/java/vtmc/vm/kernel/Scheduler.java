package vtmc.vm.kernel;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.Ownership;
import vtmc.vm.memory.VersionedMemory;

/**
 * Decides when each worker of an optimistic engine takes its next step. The result of a run is the
 * same whatever it decides, as long as every worker and every round gets its turn.
 */
public interface Scheduler extends AutoCloseable {
  int MOST_ROOM = 1 << 25;
  long USEFUL_NANOS = 100_000;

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

  /** Where pending events are kept: in the engine's own queues, or in what takes their place. */
  default PendingTasks pendingTasks(PendingTasks queues) {
    return queues;
  }

  /**
   * What the workers' memories have in common, if they are {@link vtmc.vm.memory.OwnedMemory}s.
   * Only then are tasks placed one by one, and effects released while the workers go on.
   */
  default @Nullable Ownership ownership() {
    return null;
  }

  VersionedMemory memoryOf(Worker worker);

  /** Whether the workers are threads, whose time is worth measuring. */
  default boolean hasThreads() {
    return false;
  }

  /** In a pause: the worker whose thread leads it. */
  default Worker leader(List<Worker> workers) {
    return workers.getFirst();
  }

  /** Has a pause take place, from inside a task. It comes only where there is an ownership. */
  default void awaitPause(Worker worker) {
    throw new UnsupportedOperationException();
  }

  /** Lets a moment pass for a worker that has paused so many times for another thread. */
  default void backOff(Worker worker, int times) {}

  /**
   * Steps the workers until the run is over and no task's code is running. It calls {@link
   * Rounds#pause} when no worker can go on or one is wanted, while no task's code runs, except in
   * {@link #poll}.
   */
  void drive(Rounds engine);

  /** Called from inside a task that runs long. Others must be able to make progress meanwhile. */
  void poll(Worker worker);

  /** As {@link Processor#pollInterval}. */
  default int pollInterval() {
    return Processor.POLL_INTERVAL;
  }

  /**
   * Is told that a running task is about to schedule a child or emit an effect. On threads it may
   * have been doomed since its last use of memory, and is then aborted there.
   */
  default void beforeOutput(Worker worker) {}

  /** Is told of each child that a running task schedules. */
  default void scheduled(Worker worker, Task child) {}

  /**
   * Has the first worker do all the work on the caller's thread, until {@code ready} gives true.
   * That needs a {@link PendingTasks} from which any worker can take any task.
   */
  default void startThreadsWhen(BooleanSupplier ready) {}

  /** Is told that a worker has mail, perhaps under an object's lock. */
  default void posted(int worker) {}

  default CycleCounter cycleCounterOf(Worker worker) {
    return new CycleCounter();
  }

  /** As {@link Processor#clock}. */
  default long clock(Worker worker) {
    return System.nanoTime();
  }

  /** How long a task of a tree should take on that clock, so that handling it costs little. */
  default long usefulWork() {
    return USEFUL_NANOS;
  }

  /**
   * Is told, in a pause, of the {@linkplain vtmc.vm.order.timestamps.Timestamps#steps steps} that
   * it spent on rescaling.
   */
  default void rescaled(long steps) {}

  /** Is told that a stage of a rolling round has begun, in which every worker has a share. */
  default void stageBegun() {}

  /** Does one stage of a pause for each worker, in any order or all at once. */
  default void forEach(List<Worker> workers, Consumer<Worker> stage) {
    workers.forEach(stage);
  }

  @Override
  default void close() {}
}
