package vtmc.vm.interpreter.values;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Field;

/** The small checks that both tiers make. Each throws a {@link ValueException} if it fails. */
public final class RuntimeChecks {
  private RuntimeChecks() {}

  /** For {@code optional!}. */
  public static void present(@Nullable Object optional) {
    if (optional == null) {
      throw ValueException.of("expected a value, but found none");
    }
  }

  /** For a late field of an entity that has so many of its fields set. */
  public static void fieldIsSet(long fieldsSet, Field field) {
    if (fieldsSet <= field.index()) {
      throw ValueException.of("the field `{}` is used before it is set", field.name());
    }
  }

  /** After each turn of a loop over a list. */
  public static void sameLength(int found, int length) {
    if (found != length) {
      throw lengthChanged(length, found);
    }
  }

  private static ValueException lengthChanged(int length, int found) {
    return ValueException.of(
        "the list's length changed from {} to {} during a `for` loop", length, found);
  }
}
