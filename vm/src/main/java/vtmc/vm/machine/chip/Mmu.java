package vtmc.vm.machine.chip;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A chip's physical memory, with its free list and the TLB in front of the page tables. */
final class Mmu {
  private final ChipCounts activity;
  private final int pageWords;
  private final int group;
  private final long[] tags;
  private final @Nullable Page[] translations;

  /** Pages that have never been used are made when first needed, and are not in this list. */
  private final Deque<Page> freeList = new ArrayDeque<>();

  private int free;

  Mmu(ChipDesign design, ChipCounts activity) {
    this.activity = activity;
    pageWords = design.groupWidth() * design.pageFrames() * design.lineWords();
    group = design.pagesPerGroup();
    free = design.pages() / group;
    tags = new long[design.tlbEntries()];
    translations = new Page[design.tlbEntries()];
  }

  boolean hasFreePage() {
    return free > 0;
  }

  /** The page at a place in a memory, or null if its presence bit is not set. */
  @Nullable Page translate(PageTable table, int column, int depth) {
    long tag = tag(table, column, depth);
    int entry = entry(tag);
    Page page = translations[entry];
    if (page != null && tags[entry] == tag) {
      return page;
    }
    activity.tlbMisses += group;
    page = table.get(column, depth);
    if (page != null) {
      tags[entry] = tag;
      translations[entry] = page;
    }
    return page;
  }

  /** Maps a free page, with whatever it last held, or gives null if there is none. */
  @Nullable Page map(PageTable table, int column, int depth) {
    if (free == 0) {
      return null;
    }
    free--;
    Page page = freeList.isEmpty() ? new Page(pageWords) : freeList.pop();
    page.column = column;
    page.depth = depth;
    page.areas = 0;
    page.dirty = false;
    table.put(column, depth, page);
    long tag = tag(table, column, depth);
    tags[entry(tag)] = tag;
    translations[entry(tag)] = page;
    activity.pageFaults += group;
    activity.pagesInUse += group;
    activity.peakPages = Math.max(activity.peakPages, activity.pagesInUse);
    return page;
  }

  void unmap(PageTable table, Page page) {
    int entry = entry(tag(table, page.column, page.depth));
    if (translations[entry] == page) {
      translations[entry] = null;
    }
    table.put(page.column, page.depth, null);
    freeList.push(page);
    free++;
    activity.pagesInUse -= group;
  }

  private static long tag(PageTable table, int column, int depth) {
    return (long) table.pid << 40 | (long) depth << 28 | column;
  }

  private int entry(long tag) {
    return (int) ((tag * 0x9E3779B97F4A7C15L) >>> 40) & (tags.length - 1);
  }
}
