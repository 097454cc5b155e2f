package vtmc.vm.machine.chip;

import java.util.Arrays;

/**
 * The directory of a cache with LRU replacement: which line of which memory each entry holds, and
 * the frame of its most recent version (MRV). One way makes it direct mapped, and one set fully
 * associative. Left alone by rollbacks, it is the papers' comparable conventional cache.
 */
public final class Cache {
  public static final int MISS = -1;

  private static final long INVALID = -1;

  private final int ways;
  private final int setMask;

  /** The PID in the high half and the line in the low half. */
  private final long[] tags;

  private final long[] mrv;
  private final long[] lastUse;
  private long uses;

  public Cache(int entries, int ways) {
    this.ways = ways;
    setMask = entries / ways - 1;
    tags = new long[entries];
    mrv = new long[entries];
    lastUse = new long[entries];
    invalidateAll();
  }

  /** The entry that holds a line, which counts as used, or {@link #MISS}. */
  public int find(int pid, int line) {
    long tag = tag(pid, line);
    int first = set(pid, line);
    for (int entry = first; entry < first + ways; entry++) {
      if (tags[entry] == tag) {
        lastUse[entry] = ++uses;
        return entry;
      }
    }
    return MISS;
  }

  /** Gives a line that is not cached an invalid entry, or else the least recently used one. */
  public int replace(int pid, int line) {
    int first = set(pid, line);
    int victim = first;
    for (int entry = first + 1; entry < first + ways; entry++) {
      if (lastUse[entry] < lastUse[victim]) {
        victim = entry;
      }
    }
    tags[victim] = tag(pid, line);
    lastUse[victim] = ++uses;
    return victim;
  }

  long mrv(int entry) {
    return mrv[entry];
  }

  void setMrv(int entry, long frame) {
    mrv[entry] = frame;
  }

  /**
   * Drops a memory's entries whose MRV is above a frame. The chip compares all entries at once;
   * knowing how many lines are in use spares this model from looking at them all.
   */
  void invalidateAbove(int pid, int lines, long frame) {
    for (int line = 0; line < Math.min(lines, setMask + 1); line++) {
      int first = set(pid, line);
      for (int entry = first; entry < first + ways; entry++) {
        if (tags[entry] >> Integer.SIZE == pid && mrv[entry] > frame) {
          tags[entry] = INVALID;
          lastUse[entry] = 0;
        }
      }
    }
  }

  void invalidateAll() {
    Arrays.fill(tags, INVALID);
    Arrays.fill(lastUse, 0);
  }

  private static long tag(int pid, int line) {
    return (long) pid << Integer.SIZE | line;
  }

  /** Every memory starts at line 0, so the PID is hashed in to spread small ones over the sets. */
  private int set(int pid, int line) {
    return ((line + ((pid * 0x9E3779B9) >>> 12)) & setMask) * ways;
  }
}
