package vtmc.vm.interpreter.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;

/**
 * Counts the loop turns and calls of the model's own code. Code that an interrupt ends is ended at
 * some count, and a replay can end it at the very same.
 */
public final class WorkCounter {
  /** A count that is never reached. */
  public static final long NEVER = Long.MAX_VALUE;

  /** The turns between two looks for an interrupt. */
  private static final int STRIDE = 1024;

  private long turns;
  private long due;
  private long cut = NEVER;
  private long overtime;
  private volatile boolean interrupted;

  public WorkCounter() {}

  public long turns() {
    return turns;
  }

  /** The count at which code is to be ended. */
  public long cut() {
    return cut;
  }

  public void set(long count, long cutAt) {
    turns = count;
    cut = cutAt;
    due = Math.min(turns + STRIDE, cut);
  }

  /** Any thread may call this. It holds until {@link #calm}. */
  public void interrupt() {
    interrupted = true;
  }

  public boolean isInterrupted() {
    return interrupted;
  }

  public void calm() {
    interrupted = false;
    overtime = 0;
  }

  void burn(TaskContext context) {
    if (CompilerDirectives.injectBranchProbability(1.0 / STRIDE, ++turns >= due)) {
      inspect(context.isTopLevel());
    }
  }

  @TruffleBoundary
  private void inspect(boolean topLevel) {
    if (interrupted) {
      overtime += STRIDE;
    }
    if (turns == cut || overtime > (topLevel ? 0 : RunStatements.GRACE)) {
      throw new RunStatements.Interruption();
    }
    set(turns, cut);
  }
}
