package vtmc.vm.kernel;

import org.jspecify.annotations.Nullable;

/**
 * Holds pending tasks and runs them, with the result of running them one by one in order. One
 * thread drives it; {@link #now}, {@link #oldest}, {@link #counts} and {@link #interrupt} may be
 * called by any.
 */
public interface Engine extends AutoCloseable {
  /**
   * The stack size, in bytes, of a thread that runs tasks. It is far more than the deepest calls
   * allowed need, and only the part that is used takes memory.
   */
  long STACK_SIZE = 1L << 30;

  /** Why a run ended. */
  enum Ending {
    /** Nothing is pending, in a run that was given no time to reach. */
    EXHAUSTED,
    /** Nothing is pending before the time that the run was given. */
    HORIZON,
    STOPPED,
    INTERRUPTED
  }

  /** The processor of code outside any task. It has no {@link Processor#memory}. */
  Processor topLevel();

  /**
   * Runs the tasks before {@code until}, which is not in the past and may be infinite.
   *
   * @throws TaskFailure if a task fails, after which the engine cannot run again
   */
  Ending run(double until);

  /** The time of the last committed task, or the time that the last run was to reach. */
  double now();

  /** The earliest task that has not committed, or one that lately was; null between runs. */
  @Nullable Task oldest();

  /** Whether no task is still to run. Ask just after a run that has reached its horizon. */
  boolean isIdle();

  EngineCounts counts();

  /** Between runs: what has held it back. */
  default Blame blame() {
    return Blame.NONE;
  }

  /** Between runs: where its threads' time went. */
  default ThreadTimes times() {
    return ThreadTimes.NONE;
  }

  /** Ends the current run at its next commit, and any later run at once. */
  void interrupt();

  /** Ends the engine's threads. */
  @Override
  void close();
}
