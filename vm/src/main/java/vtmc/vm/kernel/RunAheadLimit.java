package vtmc.vm.kernel;

import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/**
 * Which tasks a worker may still start before the next round: the bound on running ahead. The
 * oldest task is always allowed, so every pause makes progress.
 */
@Contended
public final class RunAheadLimit {
  private final long room;
  private double until;
  private double gvt;
  private @Nullable Task oldest;
  private @Nullable Task latest;
  private int quota;
  private int spent;
  private int ahead;

  /** Makes the limit of a worker whose finished tasks may hold about {@code room} bytes. */
  RunAheadLimit(long room) {
    this.room = room;
  }

  /**
   * Starts a round.
   *
   * @param quota how many tasks may be started
   * @param held how many of the worker's finished tasks are past GVT. Tasks later than all of them
   *     may be started only while that count is under the quota.
   * @param latest the last of those
   */
  void renew(double gvt, int quota, int held, @Nullable Task latest) {
    this.gvt = gvt;
    this.quota = quota;
    this.latest = latest;
    spent = 0;
    ahead = held;
  }

  /** Sets the time at which the run or the window ends. */
  void startBefore(double time) {
    until = time;
  }

  /**
   * Names the earliest of all tasks that have not committed, which only a pause knows.
   *
   * @param alone whether no other may start
   */
  void nameOldest(Task task, boolean alone) {
    oldest = task;
    quota = alone ? 0 : quota;
  }

  /**
   * Whether the task may start now; if so it is counted.
   *
   * @param bytes what the worker's finished tasks hold. A straggler may take that to twice the
   *     room, since the next round cancels back what is after it.
   */
  boolean spend(Task task, long bytes) {
    if (task.time() >= until) {
      return false;
    }
    if (!isOldest(task)) {
      if (task.needsOldest || isExhausted() || bytes >= 2 * room) {
        return false;
      }
      if (latest == null || latest.isBefore(task)) {
        if (ahead >= quota || bytes >= room) {
          return false;
        }
        ahead++;
      }
    }
    spent++;
    return true;
  }

  /** A time before which no execution can be undone. */
  double gvt() {
    return gvt;
  }

  boolean isOldest(Task task) {
    return task == oldest;
  }

  /** Allows only the oldest task, because the next round may well end the run. */
  void exhaust() {
    spent = Math.max(spent, quota);
  }

  /** Whether the oldest task is to run with no other. */
  boolean isAlone() {
    return quota == 0;
  }

  public boolean isExhausted() {
    return spent >= quota;
  }

  public int spent() {
    return spent;
  }

  public int quota() {
    return quota;
  }
}
