package vtmc.vm.interpreter.values;

import java.util.List;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;

/** How the entries of one type of map lie in its object. */
public final class MapShape {
  /** The words before the first entry. */
  static final int HEADER = 3;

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

  /** The first word after this many entries. */
  int words(int entries) {
    return HEADER + entries * entry.words();
  }

  int references(int entries) {
    return entries * entry.references();
  }

  private int slot(int part, int index) {
    Layout.Slot slot = entry.slot(part);
    return (slot.kind().isWord() ? words(index) : references(index)) + slot.index();
  }
}
