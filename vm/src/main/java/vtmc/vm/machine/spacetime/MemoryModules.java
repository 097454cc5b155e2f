package vtmc.vm.machine.spacetime;

import java.util.List;
import java.util.stream.IntStream;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.MachineCounters;
import vtmc.vm.machine.Parameter;
import vtmc.vm.machine.chip.ChipCounts;
import vtmc.vm.memory.VersionedObject;

/**
 * All of a machine's space-time memory. Segments are dealt to the modules as they are first used.
 */
final class MemoryModules {

  private final List<MemoryModule> modules;
  private final MachineCounters counters;
  private final int frameShift;
  private final long hit;
  private final long memory;
  private final long bits;
  private final long page;
  private final long copy;
  private long segments;

  MemoryModules(Hardware hardware, MachineCounters counters) {
    this.counters = counters;
    modules =
        IntStream.range(0, hardware.get(Parameter.MODULES))
            .mapToObj(id -> new MemoryModule(id, hardware, counters))
            .toList();
    frameShift = Integer.numberOfTrailingZeros(hardware.get(Parameter.FRAME_BYTES) / Long.BYTES);
    hit = hardware.get(Parameter.HIT_CYCLES);
    memory = hardware.get(Parameter.MEMORY_CYCLES);
    // A machine that copies or logs finds every line in the top frame, and has no bits to search.
    bits =
        hardware.is(Parameter.STATE_SAVING, "hardware") ? hardware.get(Parameter.BITS_CYCLES) : 0;
    copy = hardware.copyCycles();
    page = hardware.get(Parameter.PAGE_CYCLES);
  }

  AddressMap placement(VersionedObject part) {
    if (part.placement() instanceof AddressMap placement) {
      return placement;
    }
    AddressMap placement = new AddressMap(part);
    part.place(placement);
    return placement;
  }

  Segment segment(AddressMap placement, int address) {
    int index = address >> frameShift;
    if (index == 0 && placement.first != null) {
      return placement.first;
    }
    while (index >= placement.segments.size()) {
      MemoryModule module = modules.get((int) (segments % modules.size()));
      int base = placement.segments.size() << frameShift;
      placement.segments.add(new Segment(module, segments++, placement, base, 1 << frameShift));
    }
    placement.first = placement.segments.getFirst();
    return placement.segments.get(index);
  }

  /** An address within its segment. */
  int offset(int address) {
    return address & ((1 << frameShift) - 1);
  }

  /**
   * The price, in cycles, of all that the chips have done so far. What it grows by during an access
   * is how long that keeps its module busy. A miss reads the rollback history once.
   */
  long serviceCycles() {
    ChipCounts chips = counters.chips;
    return chips.hits() * hit
        + chips.misses() * (memory + bits)
        + chips.searchReads() * bits
        + (chips.tlbMisses() + 2 * chips.linesSwapped()) * memory
        + chips.pageFaults() * page;
  }

  /** The same for state saving by copying, which a processor has to wait for. */
  long copyCycles() {
    return counters.wordsCopied * copy;
  }

  void unloadAll() {
    modules.forEach(MemoryModule::unloadAll);
  }
}
