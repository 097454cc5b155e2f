package vtmc.compiler.partition;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.source.Span;

/**
 * A piece of state as the compiler tells it from others: a global, one field of all entities of a
 * type, or all the collections that one expression makes. A {@code Stream} counts as a collection.
 */
public final class StateVariable {
  /** What it is. */
  public enum Kind {
    GLOBAL,
    FIELD,
    LIST,
    MAP,
    STREAM
  }

  private final Kind kind;
  private final boolean mutable;
  final List<VariableUse> uses = new ArrayList<>();
  String name;
  boolean named;
  Span span;
  @Nullable EntityType owner;
  Treatment treatment = Treatment.SHARED;
  String reason = "";
  @Nullable VariableGroup group;
  boolean cut;
  boolean fixedLength;
  boolean writtenInTree;
  boolean awaited;

  /** Whether it must have an object to itself. */
  boolean solitary;

  StateVariable(Kind kind, String name, boolean mutable, Span span) {
    this.kind = kind;
    this.name = name;
    this.mutable = mutable;
    this.span = span;
  }

  public Kind kind() {
    return kind;
  }

  public boolean isCollection() {
    return kind != Kind.GLOBAL && kind != Kind.FIELD;
  }

  /** False for a global or a field that is set once, before any other code can reach it. */
  public boolean isMutable() {
    return mutable;
  }

  /** As a program would write it. A collection is named after what holds it. */
  public String name() {
    return name;
  }

  /** Whether it is a collection that a variable holds. Any other is known only by its type. */
  public boolean isNamed() {
    return named;
  }

  /** Where it is declared or made. */
  public Span span() {
    return span;
  }

  public List<VariableUse> uses() {
    return Collections.unmodifiableList(uses);
  }

  public Treatment treatment() {
    return treatment;
  }

  /** Why it has that treatment, as a clause. */
  public String reason() {
    return reason;
  }

  /** Its object, or null if it is not versioned. */
  public @Nullable VariableGroup group() {
    return group;
  }

  /**
   * Whether it is a collection whose distant elements are in different objects, once it is large.
   */
  public boolean isCut() {
    return cut;
  }

  /** Whether it is a list that is cut into an object for each element, however small it is. */
  public boolean isFine() {
    return writtenInTree && cut && kind == Kind.LIST;
  }

  /** Whether it is deferred and yet read, so that a reader must wait for all earlier tasks. */
  public boolean isAwaited() {
    return awaited;
  }

  /** Whether it is a top-level number that tasks read, and change only by adding to it. */
  public boolean isTotal() {
    return treatment == Treatment.SHARED
        && hasUse(VariableUse::globalSum)
        && !hasUse(use -> use.mode().writes() && !use.globalSum());
  }

  /** Whether it is a list whose length no task changes, so that the length is a constant. */
  public boolean hasFixedLength() {
    return fixedLength;
  }

  boolean hasUse(Predicate<VariableUse> test) {
    return uses.stream().anyMatch(test);
  }

  @Override
  public String toString() {
    return name;
  }
}
