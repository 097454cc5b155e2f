package vtmc.vm.interpreter.values;

import java.util.List;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;

/**
 * How the entries of one type of map lie in its object. Those of a small map are numbered from 0,
 * and lie with their table in the slots that are never cut. Those of a large one follow on.
 */
public final class MapShape {
  /** The words before the first entry. */
  static final int HEADER = 3;

  private static final int SMALL_CAPACITY = 8;

  private final Type.MapOf type;
  private final Equality keys;
  private final Layout entry;

  public MapShape(Type.MapOf type) {
    this.type = type;
    this.keys = new Equality(type.key());
    this.entry = new Layout(List.of(Basic.INT, type.key(), type.value()));
  }

  public Type.MapOf type() {
    return type;
  }

  Equality keys() {
    return keys;
  }

  Kind keyKind() {
    return entry.slot(1).kind();
  }

  Kind valueKind() {
    return entry.slot(2).kind();
  }

  int hashSlot(int index) {
    return slot(0, index);
  }

  int keySlot(int index) {
    return slot(1, index);
  }

  int valueSlot(int index) {
    return slot(2, index);
  }

  /** The number of the first entry. */
  static int first(int capacity) {
    return capacity > SMALL_CAPACITY ? SMALL_CAPACITY : 0;
  }

  /** The first word of the table, which follows the entries. */
  int table(int capacity) {
    return (capacity > SMALL_CAPACITY ? CollectionObject.SMALL : HEADER) + capacity * entry.words();
  }

  int references(int capacity) {
    boolean beyond = capacity > SMALL_CAPACITY && entry.references() > 0;
    return (beyond ? CollectionObject.SMALL : 0) + capacity * entry.references();
  }

  private int slot(int part, int index) {
    Layout.Slot slot = entry.slot(part);
    int width = slot.kind().isWord() ? entry.words() : entry.references();
    int start =
        index >= SMALL_CAPACITY
            ? CollectionObject.SMALL + (index - SMALL_CAPACITY) * width
            : (slot.kind().isWord() ? HEADER : 0) + index * width;
    return start + slot.index();
  }
}
