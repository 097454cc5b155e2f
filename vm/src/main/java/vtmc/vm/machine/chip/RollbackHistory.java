package vtmc.vm.machine.chip;

/**
 * The rollback history (RBH) of one memory: for each tag, the deepest rollback since that tag was
 * current. It lets a rollback leave the written bits alone. Tags wrap, so an entry may be reused
 * only when no live working area can hold its tag, which is what TAGBOUND tells.
 */
final class RollbackHistory {
  private static final long NO_ROLLBACK = Long.MAX_VALUE;
  private static final long[] NO_ENTRIES = {};

  private final ChipDesign design;
  private final int mask;
  private long[] deepest = NO_ENTRIES;

  /** For each working area, the current tag when a MARK first made it. */
  private final int[] tagBound;

  /** The current rollback index, CRBI. */
  private int current;

  RollbackHistory(ChipDesign design) {
    this.design = design;
    mask = (1 << design.tagBits()) - 1;
    tagBound = new int[design.areas()];
  }

  int currentTag() {
    return current;
  }

  /** Frames above this one have been rolled back since the tag was current. */
  long deepestSince(int tag) {
    return tag == current ? NO_ROLLBACK : deepest[tag];
  }

  /** Notes that a working area holds no tag older than the current one. */
  void bound(long area) {
    tagBound[design.slotOf(area)] = current;
  }

  /** Whether another rollback would reuse a tag that may still be in the written bits. */
  boolean isFull(long oldestArea) {
    return ((current + 1) & mask) == tagBound[design.slotOf(oldestArea)];
  }

  /** Records a rollback to a frame, and gives how many entries that changed. */
  int push(long frame, long oldestArea) {
    if (deepest.length == 0) {
      deepest = new long[mask + 1];
    }
    int oldest = tagBound[design.slotOf(oldestArea)];
    int updated = 0;
    // Older entries are at least as deep, so the first that needs no change ends the walk.
    for (int tag = current; frame < deepestSince(tag); tag = (tag - 1) & mask) {
      deepest[tag] = frame;
      updated++;
      if (tag == oldest) {
        break;
      }
    }
    current = (current + 1) & mask;
    return updated;
  }
}
