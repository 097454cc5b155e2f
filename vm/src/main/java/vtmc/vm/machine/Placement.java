package vtmc.vm.machine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.vm.machine.chip.Cells;
import vtmc.vm.memory.SpaceObject;

/**
 * Where an object's slots lie in space: its words, then its references, then whatever it has grown
 * by. That space is cut into segments of one frame each. The object's own arrays are the backing
 * store, and are out of date while a segment is loaded in a module.
 */
final class Placement {
  /** Slots {@code first} up to {@code end} of one row, which start at {@code address}. */
  private record Extent(boolean references, int first, int end, int address) {}

  private final SpaceObject object;
  private final int firstWords;
  private final int firstReferences;
  private List<Extent> growth = List.of();
  private int words;
  private int references;

  /** The first of the segments, which for most objects is the only one. */
  @Nullable Segment first;

  final List<Segment> segments = new ArrayList<>(1);

  Placement(SpaceObject object) {
    this.object = object;
    firstWords = object.wordCount();
    firstReferences = object.referenceCount();
    words = firstWords;
    references = firstReferences;
  }

  /** The words of space that it takes now. */
  int size() {
    if (object.wordCount() > words) {
      grow(false, words, object.wordCount());
      words = object.wordCount();
    }
    if (object.referenceCount() > references) {
      grow(true, references, object.referenceCount());
      references = object.referenceCount();
    }
    return words + references;
  }

  private void grow(boolean row, int first, int end) {
    growth = new ArrayList<>(growth);
    growth.add(new Extent(row, first, end, words + references));
  }

  /** The address of a slot. Only a doomed task can ask for one that the object does not have. */
  int address(boolean reference, int slot) {
    if (slot >= 0 && slot < (reference ? firstReferences : firstWords)) {
      return reference ? firstWords + slot : slot;
    }
    size();
    for (Extent extent : growth.reversed()) {
      if (extent.references == reference && slot >= extent.first && slot < extent.end) {
        return extent.address + slot - extent.first;
      }
    }
    throw new IndexOutOfBoundsException(slot);
  }

  void load(int address, Cells into, int index) {
    int slot = slotAt(address);
    if (slot >= 0) {
      into.set(index, object.word(slot), null);
    } else {
      into.set(index, 0, object.reference(~slot));
    }
  }

  void store(int address, Cells from, int index) {
    int slot = slotAt(address);
    if (slot >= 0) {
      object.setWord(slot, from.bits(index));
    } else {
      object.setReference(~slot, from.pointer(index));
    }
  }

  /** The word at an address, or the complement of the reference there. */
  private int slotAt(int address) {
    for (int i = growth.size() - 1; i >= 0; i--) {
      Extent extent = growth.get(i);
      if (address >= extent.address) {
        int slot = extent.first + address - extent.address;
        return extent.references ? ~slot : slot;
      }
    }
    return address < firstWords ? address : ~(address - firstWords);
  }
}
