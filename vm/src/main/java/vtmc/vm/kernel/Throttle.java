package vtmc.vm.kernel;

/**
 * Sets how many tasks one worker may run past GVT: fewer while most work is rolled back, and more
 * while little is, so that rounds are rare.
 */
final class Throttle {
  private static final int LEAST = 8;
  private static final int FIRST = 64;

  /** Executions to see before judging. */
  private static final int SAMPLE = 64;

  /** It is calm while more than this many tasks commit for each that is undone. */
  private static final int CALM = 256;

  private final int most;
  private int quota;
  private boolean calm;
  private long eventsSeen;
  private long rollbacksSeen;

  Throttle(int most) {
    this.most = most;
    this.quota = Math.min(FIRST, most);
  }

  boolean isCalm() {
    return calm;
  }

  /** The quota of the next round, from the worker's counts so far. */
  int quota(long events, long rollbacks) {
    long committed = events - eventsSeen;
    long undone = rollbacks - rollbacksSeen;
    if (committed + undone >= SAMPLE) {
      eventsSeen = events;
      rollbacksSeen = rollbacks;
      calm = CALM * undone < committed;
      if (2 * undone > committed) {
        quota = Math.max(quota - quota / 4, LEAST);
      } else if (8 * undone < committed) {
        quota += quota / 4;
      }
      quota = Math.min(quota, most);
    }
    return quota;
  }
}
