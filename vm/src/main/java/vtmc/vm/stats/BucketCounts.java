package vtmc.vm.stats;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A count for each numbered bucket. A model may have very many tallies, so this is frugal: pages
 * exist only where something was counted, and hold just the low 16 bits of each count.
 */
final class BucketCounts {
  static final int PAGE_BITS = 6;

  private static final int PAGE_SIZE = 1 << PAGE_BITS;

  /** The pages from {@link #firstPage} on. */
  private char[] @Nullable [] pages = {};

  private int firstPage;

  /** The rest of each count that has outgrown 16 bits. */
  private final Map<Integer, Long> carried = new HashMap<>();

  void add(int bucket) {
    int number = bucket >> PAGE_BITS;
    int index = number - firstPage;
    char[] page = index >= 0 && index < pages.length ? pages[index] : null;
    if (page == null) {
      page = newPage(number);
    }
    if (++page[bucket & (PAGE_SIZE - 1)] == 0) {
      carried.put(bucket, carried.getOrDefault(bucket, 0L) + (1L << Character.SIZE));
    }
  }

  /** The bucket that holds the item of this rank; rank 0 is in the lowest. */
  int at(long rank) {
    long seen = 0;
    for (int index = 0; index < pages.length; index++) {
      char[] page = pages[index];
      for (int slot = 0; page != null && slot < PAGE_SIZE; slot++) {
        int bucket = (firstPage + index) * PAGE_SIZE + slot;
        seen += page[slot] + (carried.isEmpty() ? 0 : carried.getOrDefault(bucket, 0L));
        if (seen > rank) {
          return bucket;
        }
      }
    }
    throw new IllegalArgumentException("no rank " + rank + " among " + seen);
  }

  void copyFrom(BucketCounts other) {
    pages = other.pages.clone();
    for (int index = 0; index < pages.length; index++) {
      char[] page = pages[index];
      pages[index] = page == null ? null : page.clone();
    }
    firstPage = other.firstPage;
    carried.clear();
    carried.putAll(other.carried);
  }

  /** At least as many as its pages take. */
  long bytes() {
    return (long) pages.length * (PAGE_SIZE + 16) * Character.BYTES + 80L * carried.size();
  }

  private char[] newPage(int number) {
    if (pages.length == 0) {
      firstPage = number;
    }
    int first = Math.min(firstPage, number);
    int length = Math.max(firstPage + pages.length, number + 1) - first;
    if (length > pages.length) {
      char[] @Nullable [] wider = new char[length][];
      System.arraycopy(pages, 0, wider, firstPage - first, pages.length);
      pages = wider;
      firstPage = first;
    }
    char[] page = new char[PAGE_SIZE];
    pages[number - firstPage] = page;
    return page;
  }
}
