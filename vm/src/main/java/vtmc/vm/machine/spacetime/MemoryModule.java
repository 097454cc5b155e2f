package vtmc.vm.machine.spacetime;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Execution;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.MachineCounters;
import vtmc.vm.machine.Parameter;
import vtmc.vm.machine.chip.LineStorage;
import vtmc.vm.machine.chip.RollbackChip;
import vtmc.vm.machine.chip.VersionControlledMemory;
import vtmc.vm.memory.Accessor;

/**
 * A space-time memory module, after Fujimoto, "The Virtual Time Machine", section 5: a rollback
 * chip, the translation of virtual time to its frames, and the access log. Writes make its MARKs
 * and ROLLBACKs, and commits make its ADVANCEs.
 */
final class MemoryModule {
  final int id;
  private final RollbackChip chip;
  private final LoadedSegments loaded;
  private final MachineCounters counters;
  private final boolean copies;
  private final int lineWords;

  /** The cycle from which it can serve another access. */
  long freeAt;

  MemoryModule(int id, Hardware hardware, MachineCounters counters) {
    this.id = id;
    this.counters = counters;
    chip = new RollbackChip(hardware.chip(), counters.chips);
    loaded = new LoadedSegments(chip, hardware.get(Parameter.OBJECTS));
    copies = hardware.is(Parameter.STATE_SAVING, "copy");
    lineWords = hardware.chip().lineWords();
  }

  /** Where {@link #read} leaves its word. */
  LineStorage data() {
    return chip.data();
  }

  /** Reads a word at a task's virtual time, logs that, and gives its index in {@link #data}. */
  int read(Segment segment, int address, Execution reader) {
    MarkFrame frame = translate(segment, reader);
    if (frame.writer() != reader) {
      // A task does all its reads in one go, so no other reader comes between them.
      frame.log(reader, 0);
    }
    VersionControlledMemory vcm = loaded.load(segment);
    return vcm == null ? chip.readAround(segment, address) : chip.read(vcm, frame.number, address);
  }

  /**
   * Writes a word at a task's virtual time, which rolls back all later use of the segment.
   *
   * @return false if there is no room yet, which never happens to the oldest task. The task is to
   *     be suspended, and to try again when GVT has moved.
   */
  boolean write(
      Segment segment, int address, long bits, @Nullable Object pointer, Execution writer) {
    rollBackTo(translate(segment, writer), writer);
    // The oldest task is never rolled back, so when room is short it does without a copy.
    for (boolean copying = copies; ; copying &= !writer.isOldest()) {
      VersionControlledMemory vcm = loaded.load(segment);
      if (vcm != null) {
        if (segment.top.writer() != writer && !mark(segment, vcm, writer)) {
          return false;
        }
        if ((!copying || copy(segment, vcm)) && chip.write(vcm, address, bits, pointer)) {
          segment.top.writes++;
          segment.top.doomReadersAfter(writer);
          return true;
        }
      }
      if (!loaded.evictOne(segment) && !makeRoom(writer)) {
        return false;
      }
    }
  }

  /**
   * The latest frame that is not after a task. The hardware compares all of a stack's registers at
   * once, so this walk costs no cycles.
   */
  private static MarkFrame translate(Segment segment, Execution task) {
    MarkFrame frame = segment.top;
    while (frame.isAfter(task)) {
      frame = requireNonNull(frame.below);
    }
    return frame;
  }

  /** The oldest task finds only committed frames below it, which ADVANCE has already let go of. */
  private boolean mark(Segment segment, VersionControlledMemory vcm, Execution writer) {
    if (!chip.mark(vcm)) {
      counters.overflows++;
      return false;
    }
    // This takes the writer's own read out of the log, so it must wait until there is a frame.
    segment.top.doomReadersAfter(writer);
    loaded.setTop(segment, new MarkFrame(segment, writer, segment.top, vcm.cmf()));
    return true;
  }

  /** Copies the whole segment into its top frame, or as much as there are pages for. */
  private boolean copy(Segment segment, VersionControlledMemory vcm) {
    MarkFrame frame = segment.top;
    for (; frame.copied * lineWords < segment.size(); frame.copied++) {
      if (!chip.copy(vcm, frame.copied)) {
        return false;
      }
      counters.wordsCopied += Math.min(lineWords, segment.size() - frame.copied * lineWords);
    }
    return true;
  }

  /**
   * Frees something when no other segment is idle. For the oldest task that is cancelback: the
   * latest versions are rolled back, and in the end its own are committed early.
   */
  private boolean makeRoom(Execution writer) {
    if (!writer.isOldest()) {
      return false;
    }
    Segment victim = loaded.latestWritten();
    MarkFrame top = victim.top;
    if (top.writer() == writer) {
      loaded.segments().forEach(segment -> commit(segment.top));
      loaded.unloadAll();
    } else {
      counters.cancelbacks++;
      rollBackTo(requireNonNull(top.below), null);
    }
    return true;
  }

  /** Undoes a version and all above it, unless that has been done. */
  void retract(MarkFrame frame) {
    if (!frame.popped && frame.below != null) {
      rollBackTo(frame.below, frame.writer());
    }
  }

  private void rollBackTo(MarkFrame kept, @Nullable Accessor culprit) {
    Segment segment = kept.segment;
    if (segment.top == kept) {
      return;
    }
    for (MarkFrame frame = segment.top; frame != kept; frame = requireNonNull(frame.below)) {
      frame.pop(culprit);
    }
    VersionControlledMemory vcm = requireNonNull(segment.vcm);
    chip.rollback(vcm, (int) (vcm.cmf() - kept.number));
    loaded.setTop(segment, kept);
  }

  /** Makes a version the state at GVT. Those of one round may come in any order. */
  void commit(MarkFrame frame) {
    Segment segment = frame.segment;
    if (frame.writer() == null) {
      return;
    }
    loaded.fossilize(frame);
    VersionControlledMemory vcm = segment.vcm;
    if (vcm != null && frame.number > vcm.omf()) {
      chip.advance(vcm, (int) (frame.number - vcm.omf()));
    }
  }

  /** Sends an idle segment's values back to its object. */
  void unload(Segment segment) {
    if (segment.isIdle()) {
      loaded.unload(segment);
    }
  }

  /** At the end of a run, when every segment is idle. */
  void unloadAll() {
    loaded.unloadAll();
  }
}
