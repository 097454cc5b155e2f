package vtmc.vm.interpreter.values;

import vtmc.compiler.program.EntityType;

/** What the entities of one type have in common. */
public final class Population {
  private final FieldGroups fieldGroups;
  private final EntityType type;
  private final String typeName;
  private final boolean numbered;

  /** How many top-level code has made. No event runs while it changes. */
  private long size;

  /** How many of those lie side by side in affinity. Any later ones are scattered. */
  private long spread;

  /**
   * Makes the one that code holds, which all simulations share and none changes.
   *
   * @param numbered whether the entities that top-level code makes are to be numbered, and so to
   *     have a population of their simulation's own
   */
  public Population(EntityType type, FieldGroups fieldGroups, boolean numbered) {
    this.numbered = numbered;
    this.fieldGroups = fieldGroups;
    this.type = type;
    this.typeName = type.toString();
  }

  /** One for the same type, with no entity yet. */
  Population another() {
    return new Population(type, fieldGroups, numbered);
  }

  public SlotLayout layout() {
    return fieldGroups.layout();
  }

  EntityType type() {
    return type;
  }

  String typeName() {
    return typeName;
  }

  FieldGroups fieldGroups() {
    return fieldGroups;
  }

  /** The hidden word of an entity with late fields: one more than the index of the last one set. */
  public int fieldsSetSlot() {
    return layout().slot(type.fields().size()).index();
  }

  /** The number of the part that a slot is in, or {@link FieldGroups#NONE}. */
  public int groupOf(SlotLayout.Slot slot) {
    return fieldGroups.groupOf(!slot.kind().isWord(), slot.index());
  }

  long size() {
    return size;
  }

  public boolean isNumbered() {
    return numbered;
  }

  /** The identity of the next entity that top-level code makes. */
  long nextSerial() {
    return size++;
  }

  /** The identity of an entity that a task makes, from well-mixed bits. */
  public static long unnumbered(long bits) {
    return bits | Long.MIN_VALUE;
  }

  /**
   * Lays all that top-level code has made side by side, and gives whether that changed affinities.
   * It waits until there are an eighth more, since an engine must then deal all its tasks again.
   */
  boolean respread() {
    if (size <= spread + spread / 8) {
      return false;
    }
    spread = size;
    return true;
  }

  double affinity(long identity) {
    if (identity >= 0 && identity < spread) {
      return (double) identity / (double) spread;
    }
    long bits = identity < 0 ? identity : Equality.mix(identity);
    return (double) ((bits & Long.MAX_VALUE) >>> 10) * 0x1p-53;
  }
}
