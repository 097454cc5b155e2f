package vtmc.vm.interpreter.values;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Type;

/**
 * One comparison of two values by content. A pair of values that it meets again counts as equal, so
 * it ends even on lists that hold themselves.
 */
final class DeepComparison {
  /** Most comparisons are over before this many steps, and need not remember any. */
  private static final int STEPS_FORGOTTEN = 64;

  private record Pair(Object a, Object b) {}

  private final StateAccess access;
  private @Nullable Set<Pair> met;
  private int steps;

  DeepComparison(StateAccess access) {
    this.access = access;
  }

  boolean equal(Equality equality, @Nullable Object a, @Nullable Object b) {
    if (a == null || b == null || !equality.isByContent()) {
      return equality.equal(access, a, b);
    }
    access.tick();
    return switch (equality.type()) {
      case RecordType type -> records(type, (RecordValue) a, (RecordValue) b);
      case Type.ListOf type -> metBefore(a, b) || lists(type, (ListObject) a, (ListObject) b);
      case Type.MapOf type -> metBefore(a, b) || maps(type, (MapObject) a, (MapObject) b);
      default -> a.equals(b);
    };
  }

  private boolean metBefore(Object a, Object b) {
    if (met == null) {
      if (++steps < STEPS_FORGOTTEN) {
        return false;
      }
      met = new HashSet<>();
    }
    return !met.add(new Pair(a, b));
  }

  private boolean records(RecordType type, RecordValue a, RecordValue b) {
    // A variant's tag comes first, so nothing more is read of a different one.
    for (Field field : a.exactType(type).fields()) {
      if (!equal(new Equality(field.type()), a.get(field), b.get(field))) {
        return false;
      }
    }
    return true;
  }

  private boolean lists(Type.ListOf type, ListObject a, ListObject b) {
    int length = a.length(access);
    if (length != b.length(access)) {
      return false;
    }
    ValueKind kind = ValueKind.of(type.element());
    Equality elements = new Equality(type.element());
    for (int i = 0; i < length; i++) {
      if (!equal(elements, a.get(access, kind, i), b.get(access, kind, i))) {
        return false;
      }
    }
    return true;
  }

  private boolean maps(Type.MapOf type, MapObject a, MapObject b) {
    if (a.size(access) != b.size(access)) {
      return false;
    }
    MapShape shape = new MapShape(type);
    Equality equality = new Equality(type.value());
    ListObject keys = a.keys(access, shape);
    ListObject values = a.values(access, shape);
    for (int i = 0; i < keys.length(StateAccess.DIRECT); i++) {
      int entry = b.find(access, shape, keys.get(StateAccess.DIRECT, shape.keyKind(), i));
      Object value = values.get(StateAccess.DIRECT, shape.valueKind(), i);
      if (entry == MapObject.ABSENT || !equal(equality, value, b.value(access, shape, entry))) {
        return false;
      }
    }
    return true;
  }
}
