package vtmc.vm.machine.chip;

import java.util.Arrays;

/**
 * The directory of a cache with LRU replacement: which line of which memory each entry holds, and
 * the frame of its most recent version (MRV). One way makes it direct mapped, and one set fully
 * associative. Left alone by rollbacks, it is the papers' comparable conventional cache.
 */
public final class Cache {
  public static final int MISS = -1;

  /** An entry's PID plus one in the high half and its line in the low half, or 0 if invalid. */
  private static final int TAG = 0;

  private static final int MRV = 1;
  private static final int LAST_USE = 2;
  private static final int FIELDS = 3;

  private final int ways;
  private final int setMask;

  /** The fields of each entry, side by side so that the host reads a set in one go. */
  private final long[] fields;

  private long uses;

  public Cache(int entries, int ways) {
    this.ways = ways;
    setMask = entries / ways - 1;
    fields = new long[FIELDS * entries];
  }

  /** The entry that holds a line, which counts as used, or {@link #MISS}. */
  public int find(int pid, int line) {
    long tag = tag(pid, line);
    int first = set(pid, line);
    for (int entry = first; entry < first + ways; entry++) {
      if (fields[FIELDS * entry + TAG] == tag) {
        fields[FIELDS * entry + LAST_USE] = ++uses;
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
      if (fields[FIELDS * entry + LAST_USE] < fields[FIELDS * victim + LAST_USE]) {
        victim = entry;
      }
    }
    fields[FIELDS * victim + TAG] = tag(pid, line);
    fields[FIELDS * victim + LAST_USE] = ++uses;
    return victim;
  }

  long mrv(int entry) {
    return fields[FIELDS * entry + MRV];
  }

  void setMrv(int entry, long frame) {
    fields[FIELDS * entry + MRV] = frame;
  }

  /**
   * Drops a memory's entries whose MRV is above a frame. The chip compares all entries at once;
   * knowing how many lines are in use spares this model from looking at them all.
   */
  void invalidateAbove(int pid, int lines, long frame) {
    for (int line = 0; line < Math.min(lines, setMask + 1); line++) {
      int first = set(pid, line);
      for (int entry = first; entry < first + ways; entry++) {
        if (fields[FIELDS * entry + TAG] >> Integer.SIZE == pid + 1
            && fields[FIELDS * entry + MRV] > frame) {
          fields[FIELDS * entry + TAG] = 0;
          fields[FIELDS * entry + LAST_USE] = 0;
        }
      }
    }
  }

  void invalidateAll() {
    Arrays.fill(fields, 0);
  }

  private static long tag(int pid, int line) {
    return (pid + 1L) << Integer.SIZE | line;
  }

  /** Every memory starts at line 0, so the PID is hashed in to spread small ones over the sets. */
  private int set(int pid, int line) {
    return ((line + ((pid * 0x9E3779B9) >>> 12)) & setMask) * ways;
  }
}
