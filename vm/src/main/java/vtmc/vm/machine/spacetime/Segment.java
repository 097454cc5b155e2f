package vtmc.vm.machine.spacetime;

import org.jspecify.annotations.Nullable;
import vtmc.vm.machine.chip.BackingStore;
import vtmc.vm.machine.chip.LineStorage;
import vtmc.vm.machine.chip.VersionControlledMemory;

/**
 * As much of a part as fits in a frame, which for most parts is all. It is the machine's unit of
 * rollback. Its access log stays when its values are unloaded.
 */
final class Segment implements BackingStore {
  final MemoryModule module;

  /** Different for each segment of a machine. */
  final long serial;

  final AddressMap placement;
  private final int base;
  private final int frameWords;

  MarkFrame top = new MarkFrame(this, null, null, 0);

  /** Null while all its values are in the backing store. */
  @Nullable VersionControlledMemory vcm;

  /** Whether it has been used since the module's clock hand last passed. */
  boolean referenced;

  /** The last trace that has a write to it; most reads need look no further. */
  long lastScript = -1;

  Segment(MemoryModule module, long serial, AddressMap placement, int base, int frameWords) {
    this.module = module;
    this.serial = serial;
    this.placement = placement;
    this.base = base;
    this.frameWords = frameWords;
  }

  /** Whether it has only committed versions, so that it can be unloaded. */
  boolean isIdle() {
    return top.writer() == null;
  }

  @Override
  public int size() {
    return Math.min(placement.size() - base, frameWords);
  }

  @Override
  public void load(int address, LineStorage into, int index) {
    placement.load(base + address, into, index);
  }

  @Override
  public void store(int address, LineStorage from, int index) {
    placement.store(base + address, from, index);
  }
}
