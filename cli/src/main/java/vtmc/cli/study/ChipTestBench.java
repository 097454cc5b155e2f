package vtmc.cli.study;

import vtmc.vm.machine.chip.BackingStore;
import vtmc.vm.machine.chip.ChipCounts;
import vtmc.vm.machine.chip.ChipDesign;
import vtmc.vm.machine.chip.LineStorage;
import vtmc.vm.machine.chip.RollbackChip;
import vtmc.vm.machine.chip.VersionControlledMemory;

/** A rollback chip with one memory, driven a line at a time with no machine around it. */
final class ChipTestBench {
  private static final class Words implements BackingStore {
    private final long[] words;

    Words(int size) {
      words = new long[size];
    }

    @Override
    public int size() {
      return words.length;
    }

    @Override
    public void load(int address, LineStorage into, int index) {
      into.set(index, words[address], null);
    }

    @Override
    public void store(int address, LineStorage from, int index) {
      words[address] = from.bits(index);
    }
  }

  final ChipCounts activity = new ChipCounts();
  private final RollbackChip chip;
  private final VersionControlledMemory vcm;
  private final int lineWords;
  private final int activeFrames;

  /**
   * Resets a memory of so many lines.
   *
   * @param activeFrames how far the OMF may trail the CMF
   */
  ChipTestBench(ChipDesign design, int lines, int activeFrames) {
    this.activeFrames = activeFrames;
    lineWords = design.lineWords();
    chip = new RollbackChip(design, activity);
    vcm = chip.reset(0, new Words(lines * lineWords));
  }

  /** Begins an event with a MARK, and has the OMF follow. */
  void mark() throws InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    if (!chip.mark(vcm)) {
      throw new IllegalStateException("the stack cannot hold " + activeFrames + " active frames");
    }
    chip.advance(vcm, Math.max(0, depth() - activeFrames));
  }

  void read(int line) {
    chip.read(vcm, vcm.cmf(), line * lineWords);
  }

  void write(int line) {
    if (!chip.write(vcm, line * lineWords, vcm.cmf(), null)) {
      throw new IllegalStateException("the chip has run out of pages");
    }
  }

  /** Pops frames, but not past the OMF, and gives how many history entries that updated. */
  long rollback(long frames) {
    long before = activity.historyUpdates();
    chip.rollback(vcm, (int) Math.min(frames, depth()));
    return activity.historyUpdates() - before;
  }

  private int depth() {
    return (int) (vcm.cmf() - vcm.omf());
  }
}
