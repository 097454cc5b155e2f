package vtmc.vm.machine.chip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which lines of which mark frames of one memory hold data. A line has a block of bits for each
 * working area, stored with the tag of its last writing. Bits of frames that have been rolled back
 * since then are cleared as the block is read.
 */
final class WrittenBits {
  /** The frame of a line that no mark frame holds. */
  static final long ARCHIVE = -1;

  private static final int BITS = 0xffff;
  private static final int TAG_SHIFT = 16;
  private static final int IN_USE = Integer.MIN_VALUE;

  /** The blocks of one line, and its LastWA. */
  static final class Row {
    final int line;
    private final int[] blocks;
    private long lastArea;

    private Row(int line, int areas) {
      this.line = line;
      blocks = new int[areas];
    }
  }

  private final ChipDesign design;
  private final ChipCounts activity;
  private final RollbackHistory history;
  private @Nullable Row[] rows = new Row[2];

  /** For each working area, the rows whose block there is in use. */
  private final List<@Nullable List<Row>> inUse;

  /** The highest working area that a MARK has made, though it may have been rolled back. */
  private long newestArea;

  WrittenBits(ChipDesign design, ChipCounts activity) {
    this.design = design;
    this.activity = activity;
    history = new RollbackHistory(design);
    inUse = new ArrayList<>(Collections.nCopies(design.areas(), null));
  }

  void set(int line, long frame) {
    Row row = row(line);
    long area = design.areaOf(frame);
    int slot = design.slotOf(area);
    if (row.blocks[slot] == 0) {
      List<Row> list = inUse.get(slot);
      if (list == null) {
        list = new ArrayList<>();
        inUse.set(slot, list);
      }
      list.add(row);
    }
    store(row, area, read(row, area) | 1 << (frame & (design.areaFrames() - 1)));
    row.lastArea = area;
  }

  /**
   * Finds the most recent version of a line at or below a frame, as a cache miss does.
   *
   * @param top whether no later frame can hold the line, so that LastWA may be brought up to date
   */
  long search(int line, long frame, long oldestArea, boolean top) {
    Row row = line < rows.length ? rows[line] : null;
    long from = frame;
    if (design.lastWa()) {
      activity.searchReads++;
      from = Math.min(frame, row == null ? ARCHIVE : (row.lastArea + 1) * design.areaFrames() - 1);
    }
    long found = row == null ? ARCHIVE : latest(row, from, oldestArea);
    long lastRead = Math.max(design.areaOf(found), oldestArea);
    activity.searchReads += Math.max(0, design.areaOf(from) - lastRead + 1);
    if (top && row != null) {
      row.lastArea = design.areaOf(found);
    }
    return found;
  }

  /** The latest frame that holds a line, from a frame down to the start of a working area. */
  long latest(Row row, long frame, long lowestArea) {
    int mask = (2 << (frame & (design.areaFrames() - 1))) - 1;
    for (long area = design.areaOf(frame); area >= lowestArea; area--) {
      int bits = read(row, area) & mask;
      if (bits != 0) {
        return area * design.areaFrames() + Integer.SIZE - 1 - Integer.numberOfLeadingZeros(bits);
      }
      mask = BITS;
    }
    return ARCHIVE;
  }

  void marked(long frame) {
    if (design.areaOf(frame) > newestArea) {
      history.bound(++newestArea);
    }
  }

  void rolledBack(long frame, long oldestArea) {
    if (history.isFull(oldestArea)) {
      scrub(oldestArea);
    }
    activity.historyUpdates += history.push(frame, oldestArea);
  }

  /** Cleans and retags every block, which frees the whole history. */
  private void scrub(long oldestArea) {
    activity.scrubs++;
    for (long area = oldestArea; area <= newestArea; area++) {
      for (Row row : rowsOf(area)) {
        store(row, area, read(row, area));
      }
      history.bound(area);
    }
  }

  /** The rows that may have a bit set in a working area. */
  List<Row> rowsOf(long area) {
    List<Row> list = inUse.get(design.slotOf(area));
    return list == null ? List.of() : list;
  }

  /** Empties a working area for the stack's next lap. */
  void clear(long area) {
    int slot = design.slotOf(area);
    for (Row row : rowsOf(area)) {
      row.blocks[slot] = 0;
    }
    inUse.set(slot, null);
  }

  private int read(Row row, long area) {
    int block = row.blocks[design.slotOf(area)];
    if (block == 0) {
      return 0;
    }
    long deepest = history.deepestSince((block & ~IN_USE) >>> TAG_SHIFT);
    int kept = Math.clamp(deepest - area * design.areaFrames(), -1, TAG_SHIFT - 1) + 1;
    return block & ((1 << kept) - 1);
  }

  private void store(Row row, long area, int bits) {
    row.blocks[design.slotOf(area)] = IN_USE | history.currentTag() << TAG_SHIFT | bits;
  }

  private Row row(int line) {
    if (line >= rows.length) {
      rows = Arrays.copyOf(rows, 2 * line);
    }
    Row row = rows[line];
    if (row == null) {
      row = new Row(line, design.areas());
      rows[line] = row;
    }
    return row;
  }
}
