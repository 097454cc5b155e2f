package vtmc.vm.machine.spacetime;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Execution;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.MachineCounters;
import vtmc.vm.machine.Parameter;
import vtmc.vm.machine.chip.LineStorage;
import vtmc.vm.memory.AccessLog;
import vtmc.vm.memory.Accessor;
import vtmc.vm.memory.GrowingObject;
import vtmc.vm.memory.SlotObject;
import vtmc.vm.memory.VersionedMemory;
import vtmc.vm.memory.VersionedObject;

/**
 * One processor's way into the modules. A task's code runs in one go at the cycle where the task
 * starts: its reads get their values from the modules then, and its writes wait in a {@link
 * AccessTrace} for the cycles that issue them. What is not versioned lies in the processor's own
 * memory.
 */
final class MemoryPort implements VersionedMemory {
  /** A task with more accesses than this waiting is over its budget. */
  private static final int LONGEST_SCRIPT = 1 << 14;

  private final MemoryModules modules;
  private final MachineCounters counters;
  private final AccessTrace trace;
  private final Runnable overflow;
  private final int hit;
  private @Nullable Execution running;
  private long retractions;
  private long retractedWrites;
  private long oldReads;

  /** The word that the last read gave. */
  private long bits;

  private @Nullable Object pointer;

  /**
   * Makes a port.
   *
   * @param overflow empties the trace, or aborts the task
   */
  MemoryPort(
      Hardware hardware,
      MemoryModules modules,
      MachineCounters counters,
      AccessTrace trace,
      Runnable overflow) {
    this.modules = modules;
    this.counters = counters;
    this.trace = trace;
    this.overflow = overflow;
    hit = hardware.get(Parameter.HIT_CYCLES);
  }

  @Override
  public void begin(Accessor accessor) {
    running = (Execution) accessor;
  }

  @Override
  public long word(SlotObject object, int slot) {
    read(object, false, slot);
    return bits;
  }

  @Override
  public @Nullable Object reference(SlotObject object, int slot) {
    read(object, true, slot);
    return pointer;
  }

  private void read(SlotObject object, boolean reference, int slot) {
    VersionedObject part = object.partOf(reference, slot);
    if (part == null) {
      if (reference) {
        pointer = object.reference(slot);
      } else {
        bits = object.word(slot);
      }
      return;
    }
    Execution reader = access();
    AddressMap placement = modules.placement(part);
    int address = placement.address(object, reference, slot);
    Segment segment = modules.segment(placement, address);
    AccessTrace.Step buffered = trace.lastWrite(segment, modules.offset(address));
    if (buffered != null) {
      trace.cycleCounter.cycles += hit;
      bits = buffered.bits;
      pointer = buffered.pointer;
      return;
    }
    reader.plainCycles += hit;
    long before = modules.serviceCycles();
    oldReads += segment.top.isAfter(reader) ? 1 : 0;
    int index = segment.module.read(segment, modules.offset(address), reader);
    LineStorage data = segment.module.data();
    if (reference) {
      pointer = data.pointer(index);
    } else {
      bits = data.bits(index);
    }
    trace.read(segment, modules.serviceCycles() - before);
  }

  @Override
  public void setWord(SlotObject object, int slot, long value) {
    write(object, false, slot, value, null);
  }

  @Override
  public void setReference(SlotObject object, int slot, @Nullable Object value) {
    write(object, true, slot, 0, value);
  }

  private void write(
      SlotObject object, boolean reference, int slot, long word, @Nullable Object value) {
    VersionedObject part = object.partOf(reference, slot);
    if (part == null) {
      if (reference) {
        object.setReference(slot, value);
      } else {
        object.setWord(slot, word);
      }
      return;
    }
    access().plainCycles += hit;
    AddressMap placement = modules.placement(part);
    int address = placement.address(object, reference, slot);
    trace.write(modules.segment(placement, address), modules.offset(address), word, value);
  }

  private Execution access() {
    if (trace.size() == LONGEST_SCRIPT) {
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
    Execution execution = (Execution) accessor;
    counters.plainCycles += execution.plainCycles;
    for (AccessLog write = accessor.takeWrites(); write != null; write = write.takeSibling()) {
      MarkFrame frame = (MarkFrame) write;
      frame.segment.module.commit(frame);
    }
    // Few handles are used again once their task has run, and the hardware cannot see garbage.
    SlotObject handle = execution.task().handle();
    if (handle != null) {
      modules.placement(handle).segments.forEach(segment -> segment.module.unload(segment));
    }
  }

  @Override
  public boolean hasPassed(SlotObject object, int slot, long value) {
    return object.word(slot) > value
        && modules.placement(object).segments.stream().allMatch(segment -> segment.vcm == null);
  }

  @Override
  public long oldReads() {
    return oldReads;
  }
}
