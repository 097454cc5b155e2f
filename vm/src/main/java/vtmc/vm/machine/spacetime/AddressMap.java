package vtmc.vm.machine.spacetime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.vm.machine.chip.LineStorage;
import vtmc.vm.memory.SlotObject;
import vtmc.vm.memory.VersionedObject;

/**
 * Where a part's slots lie in space: its stretches one after another, then whatever they have grown
 * by. That space is cut into segments of one frame each. The objects' own arrays are the backing
 * store, and are out of date while a segment is loaded in a module.
 */
final class AddressMap {
  /** Slots {@code first} up to {@code end} of one row, which start at {@code address}. */
  private record Extent(SlotObject object, boolean references, int first, int end, int address) {}

  final VersionedObject part;
  private final List<VersionedObject.Stretch> stretches;

  /** For each stretch, the slot up to which it has addresses. */
  private final int[] placed;

  private Extent[] extents = {};
  private int size;

  /** The first of the segments, which for most parts is the only one. */
  @Nullable Segment first;

  final List<Segment> segments = new ArrayList<>(1);

  AddressMap(VersionedObject part) {
    this.part = part;
    stretches = part.stretches();
    placed = new int[stretches.size()];
    Arrays.setAll(placed, i -> stretches.get(i).first());
    size();
  }

  /** The words of space that it takes now. */
  int size() {
    for (int i = 0; i < placed.length; i++) {
      VersionedObject.Stretch stretch = stretches.get(i);
      SlotObject object = stretch.object();
      int end = stretch.first() + stretch.size();
      if (end > placed[i]) {
        extents = Arrays.copyOf(extents, extents.length + 1);
        extents[extents.length - 1] =
            new Extent(object, stretch.references(), placed[i], end, size);
        size += end - placed[i];
        placed[i] = end;
      }
    }
    return size;
  }

  /** The address of a slot. Only a doomed task can ask for one that the object does not have. */
  int address(SlotObject object, boolean reference, int slot) {
    for (Extent extent : extents) {
      if (extent.object == object
          && extent.references == reference
          && slot >= extent.first
          && slot < extent.end) {
        return extent.address + slot - extent.first;
      }
    }
    int before = size;
    if (size() == before) {
      throw new IndexOutOfBoundsException(slot);
    }
    return address(object, reference, slot);
  }

  void load(int address, LineStorage into, int index) {
    Extent extent = extentAt(address);
    int slot = extent.first + address - extent.address;
    if (extent.references) {
      into.set(index, 0, extent.object.reference(slot));
    } else {
      into.set(index, extent.object.word(slot), null);
    }
  }

  void store(int address, LineStorage from, int index) {
    Extent extent = extentAt(address);
    int slot = extent.first + address - extent.address;
    if (extent.references) {
      extent.object.setReference(slot, from.pointer(index));
    } else {
      extent.object.setWord(slot, from.bits(index));
    }
  }

  private Extent extentAt(int address) {
    int i = extents.length - 1;
    while (extents[i].address > address) {
      i--;
    }
    return extents[i];
  }
}
