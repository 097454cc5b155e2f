package vtmc.vm.machine.chip;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lines of one memory's mark frames and archive frame, in pages that are mapped on demand.
 *
 * <p>A page of the stack covers some lines of some frames. A page of the archive frame is all in
 * space, and is filled from the backing store; while no page is free, that is used in its place.
 */
final class FrameLines {
  private final ChipDesign design;
  private final Mmu mmu;
  private final ChipCounts activity;
  private final BackingStore backing;
  private final PageTable table;
  private final int lineWords;
  private final int widthShift;
  private final int depthShift;
  private final int archiveDepth;
  private final List<Page> stackPages = new ArrayList<>();
  private final List<Page> archivePages = new ArrayList<>();

  FrameLines(ChipDesign design, Mmu mmu, ChipCounts activity, int pid, BackingStore backing) {
    this.design = design;
    this.mmu = mmu;
    this.activity = activity;
    this.backing = backing;
    lineWords = design.lineWords();
    widthShift = Integer.numberOfTrailingZeros(design.groupWidth());
    depthShift = Integer.numberOfTrailingZeros(design.pageFrames());
    archiveDepth = design.frames() >> depthShift;
    table = new PageTable(pid, archiveDepth + 1);
  }

  /** Copies a line out of a frame that holds it, or out of {@link WrittenBits#ARCHIVE}. */
  void read(int line, long frame, LineStorage into, int at) {
    if (frame != WrittenBits.ARCHIVE) {
      Page page = requireNonNull(mmu.translate(table, line >> widthShift, depth(frame)));
      into.copyFrom(page, offset(line, frame), at, lineWords);
      return;
    }
    Page page = archivePage(line);
    if (page == null) {
      swapIn(line, into, at);
    } else {
      into.copyFrom(page, archiveOffset(line), at, lineWords);
    }
  }

  /** The page for a write to a line of a mark frame, or null if it has none and none is free. */
  @Nullable Page claim(int line, long frame) {
    Page page = mmu.translate(table, line >> widthShift, depth(frame));
    if (page == null) {
      page = mmu.map(table, line >> widthShift, depth(frame));
      if (page == null) {
        return null;
      }
      stackPages.add(page);
    }
    page.areas |= 1L << design.slotOf(design.areaOf(frame));
    return page;
  }

  /** Where a line of a mark frame starts in its page. */
  int offset(int line, long frame) {
    int row = (int) frame & ((1 << depthShift) - 1);
    return (row << widthShift | (line & ((1 << widthShift) - 1))) * lineWords;
  }

  private int depth(long frame) {
    return ((int) frame & (design.frames() - 1)) >> depthShift;
  }

  /** Copies a line from a mark frame to the archive frame. */
  void archive(int line, long frame) {
    Page source = requireNonNull(table.get(line >> widthShift, depth(frame)));
    Page page = archivePage(line);
    if (page == null) {
      swapOut(line, source, offset(line, frame));
    } else {
      page.copyFrom(source, offset(line, frame), archiveOffset(line), lineWords);
      page.dirty = true;
    }
  }

  /** Frees the pages that only this working area has written. */
  void release(long area) {
    long others = ~(1L << design.slotOf(area));
    int kept = 0;
    for (Page page : stackPages) {
      page.areas &= others;
      if (page.areas == 0) {
        mmu.unmap(table, page);
      } else {
        stackPages.set(kept++, page);
      }
    }
    stackPages.subList(kept, stackPages.size()).clear();
  }

  /** Writes the archive frame to the backing store and frees its pages. */
  void releaseArchive() {
    for (Page page : archivePages) {
      int first = page.column << (widthShift + depthShift);
      for (int i = 0; page.dirty && i < 1 << (widthShift + depthShift); i++) {
        swapOut(first + i, page, i * lineWords);
      }
      mmu.unmap(table, page);
    }
    archivePages.clear();
  }

  /** Copies a line from a mark frame to the backing store. */
  void writeBack(int line, long frame) {
    Page source = requireNonNull(table.get(line >> widthShift, depth(frame)));
    swapOut(line, source, offset(line, frame));
  }

  void releaseStack() {
    stackPages.forEach(page -> mmu.unmap(table, page));
    stackPages.clear();
  }

  private @Nullable Page archivePage(int line) {
    int shift = widthShift + depthShift;
    Page page = mmu.translate(table, line >> shift, archiveDepth);
    if (page == null) {
      page = mmu.map(table, line >> shift, archiveDepth);
      if (page != null) {
        archivePages.add(page);
        for (int i = 0; i < 1 << shift; i++) {
          swapIn((line >> shift << shift) + i, page, i * lineWords);
        }
      }
    }
    return page;
  }

  private int archiveOffset(int line) {
    return (line & ((1 << (widthShift + depthShift)) - 1)) * lineWords;
  }

  private void swapIn(int line, LineStorage into, int at) {
    int words = wordsToSwap(line);
    for (int i = 0; i < lineWords; i++) {
      if (i < words) {
        backing.load(line * lineWords + i, into, at + i);
      } else {
        into.set(at + i, 0, null);
      }
    }
  }

  private void swapOut(int line, LineStorage from, int at) {
    for (int i = 0, words = wordsToSwap(line); i < words; i++) {
      backing.store(line * lineWords + i, from, at + i);
    }
  }

  private int wordsToSwap(int line) {
    int words = Math.clamp(backing.size() - (long) line * lineWords, 0, lineWords);
    activity.linesSwapped += Integer.signum(words);
    return words;
  }
}
