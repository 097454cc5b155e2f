package vtmc.vm.machine.chip;

/** A page of physical memory, or a group of pages that are each narrower than a line. */
final class Page extends LineStorage {
  /** Where it is mapped: its place in space, and its place in time or the archive frame's. */
  int column;

  int depth;

  /** A bit for each working area that has written here. */
  long areas;

  /** Whether a page of the archive frame differs from the backing store. */
  boolean dirty;

  Page(int words) {
    super(words);
  }
}
