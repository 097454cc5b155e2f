package vtmc.vm.machine;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Attempt;
import vtmc.vm.machine.chip.Cells;
import vtmc.vm.memory.AccessLog;
import vtmc.vm.memory.Accessor;
import vtmc.vm.memory.GrowingObject;
import vtmc.vm.memory.Part;
import vtmc.vm.memory.SpaceObject;
import vtmc.vm.memory.VersionedMemory;

/**
 * One processor's way into the modules. A task's code runs in one go at the cycle where the task
 * starts: its reads get their values from the modules then, and its writes wait in a {@link Script}
 * for the cycles that issue them. What is not versioned lies in the processor's own memory.
 */
final class Port implements VersionedMemory {
  /** A task with more accesses than this waiting is over its budget. */
  private static final int LONGEST_SCRIPT = 1 << 14;

  private final Modules modules;
  private final Counters counters;
  private final Script script;
  private final Runnable overflow;
  private final int hit;
  private @Nullable Attempt running;
  private long retractions;
  private long retractedWrites;
  private long oldReads;

  /** The word that the last read gave. */
  private long bits;

  private @Nullable Object pointer;

  /**
   * Makes a port.
   *
   * @param overflow empties the script, or aborts the task
   */
  Port(Hardware hardware, Modules modules, Counters counters, Script script, Runnable overflow) {
    this.modules = modules;
    this.counters = counters;
    this.script = script;
    this.overflow = overflow;
    hit = hardware.get(Parameter.HIT_CYCLES);
  }

  @Override
  public void begin(Accessor accessor) {
    running = (Attempt) accessor;
  }

  @Override
  public long word(SpaceObject object, int slot) {
    read(object, false, slot);
    return bits;
  }

  @Override
  public @Nullable Object reference(SpaceObject object, int slot) {
    read(object, true, slot);
    return pointer;
  }

  private void read(SpaceObject object, boolean reference, int slot) {
    Part part = object.partOf(reference, slot);
    if (part == null) {
      if (reference) {
        pointer = object.reference(slot);
      } else {
        bits = object.word(slot);
      }
      return;
    }
    Attempt reader = access();
    Placement placement = modules.placement(part);
    int address = placement.address(object, reference, slot);
    Segment segment = modules.segment(placement, address);
    Script.Step buffered = script.lastWrite(segment, modules.offset(address));
    if (buffered != null) {
      script.meter.cycles += hit;
      bits = buffered.bits;
      pointer = buffered.pointer;
      return;
    }
    reader.plainCycles += hit;
    long before = modules.serviceCycles();
    oldReads += segment.top.isAfter(reader) ? 1 : 0;
    int index = segment.module.read(segment, modules.offset(address), reader);
    Cells data = segment.module.data();
    if (reference) {
      pointer = data.pointer(index);
    } else {
      bits = data.bits(index);
    }
    script.read(segment, modules.serviceCycles() - before);
  }

  @Override
  public void setWord(SpaceObject object, int slot, long value) {
    write(object, false, slot, value, null);
  }

  @Override
  public void setReference(SpaceObject object, int slot, @Nullable Object value) {
    write(object, true, slot, 0, value);
  }

  private void write(
      SpaceObject object, boolean reference, int slot, long word, @Nullable Object value) {
    Part part = object.partOf(reference, slot);
    if (part == null) {
      if (reference) {
        object.setReference(slot, value);
      } else {
        object.setWord(slot, word);
      }
      return;
    }
    access().plainCycles += hit;
    Placement placement = modules.placement(part);
    int address = placement.address(object, reference, slot);
    script.write(modules.segment(placement, address), modules.offset(address), word, value);
  }

  private Attempt access() {
    if (script.size() == LONGEST_SCRIPT) {
      overflow.run();
    }
    return requireNonNull(running);
  }

  @Override
  public void reserve(GrowingObject object, int words, int references) {
    object.reserve(words, references);
  }

  @Override
  public void retract(Accessor accessor) {
    for (AccessLog write = accessor.takeWrites(); write != null; write = write.takeSibling()) {
      MarkFrame frame = (MarkFrame) write;
      frame.segment.module.retract(frame);
      retractions++;
      retractedWrites += frame.writes;
    }
  }

  /** How many versions this processor's tasks have had to take back. */
  long retractions() {
    return retractions;
  }

  /** How many writes those versions had. */
  long retractedWrites() {
    return retractedWrites;
  }

  @Override
  public void commit(Accessor accessor) {
    Attempt attempt = (Attempt) accessor;
    counters.plainCycles += attempt.plainCycles;
    for (AccessLog write = accessor.takeWrites(); write != null; write = write.takeSibling()) {
      MarkFrame frame = (MarkFrame) write;
      frame.segment.module.commit(frame);
    }
    // Few handles are used again once their task has run, and the hardware cannot see garbage.
    SpaceObject handle = attempt.task().handle();
    if (handle != null) {
      modules.placement(handle).segments.forEach(segment -> segment.module.unload(segment));
    }
  }

  @Override
  public boolean hasPassed(SpaceObject object, int slot, long value) {
    return object.word(slot) > value
        && modules.placement(object).segments.stream().allMatch(segment -> segment.vcm == null);
  }

  @Override
  public long oldReads() {
    return oldReads;
  }
}
