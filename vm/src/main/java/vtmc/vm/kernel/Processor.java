package vtmc.vm.kernel;

import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.Memory;

/**
 * What running code may ask of its engine. Where {@link #memory} is not null, any method may throw
 * {@link vtmc.vm.memory.Abort}.
 */
public interface Processor {
  /**
   * The memory that every use of shared state must go through, the same for this processor's whole
   * life. Null means that nothing is speculative here: objects are used directly, the running code
   * is always the oldest, and there is no need to poll.
   */
  @Nullable Memory memory();

  /**
   * Schedules a new task as the running code's next child.
   *
   * @return that task, or the one that it {@linkplain Task#repeats repeats}, whose handle must then
   *     be used
   */
  Task schedule(Task task);

  /** Releases an effect when the running task commits, or sooner if it is the oldest. */
  void emit(Effect effect);

  /**
   * As {@link #emit}, for an effect that bears on what any {@link TargetedEffect} does, or on a
   * {@link vtmc.vm.memory.Total}.
   */
  default void emitAlone(Effect effect) {
    emit(effect);
  }

  /** Whether its memory keeps account of totals, so that their readers need not be the oldest. */
  default boolean keepsTotals() {
    return false;
  }

  /**
   * Returns only when all earlier tasks have committed and all effects so far, this task's too,
   * have been released. The task can then no longer be rolled back.
   */
  void awaitOldest();

  /** Ends the run after the running task. Outside a run it does nothing. */
  void stop();

  /**
   * Lets the engine abort the running task. Code calls this about once in every {@link
   * #pollInterval} loop iterations and calls.
   */
  void poll();

  /** A multiple of {@link #POLL_INTERVAL}, the same for this processor's whole life. */
  default int pollInterval() {
    return POLL_INTERVAL;
  }

  /**
   * Counts bytes that the running task is about to allocate. One that holds too much may be a
   * runaway, so it has to be the oldest.
   */
  default void hold(long bytes) {}

  /** The cycle counter of the tasks that run here. Whoever counts work asks for it once. */
  default CycleCounter cycleCounter() {
    return new CycleCounter();
  }

  /** A clock for measuring the work inside one task. Its unit is the engine's own. */
  default long clock() {
    return System.nanoTime();
  }

  int POLL_INTERVAL = 256;

  /** On threads: some microseconds of work. A poll costs a tight loop about a dozen turns. */
  int THREAD_POLL_INTERVAL = 16 * POLL_INTERVAL;
}
