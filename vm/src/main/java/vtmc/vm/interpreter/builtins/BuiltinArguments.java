package vtmc.vm.interpreter.builtins;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.values.ListObject;

/** The values that a built-in is given; a method's receiver is the first. */
public final class BuiltinArguments {
  private final @Nullable Object[] values;

  public BuiltinArguments(@Nullable Object[] values) {
    this.values = values;
  }

  @Nullable Object get(int index) {
    return values[index];
  }

  <T> T get(int index, Class<T> type) {
    return type.cast(requireNonNull(values[index]));
  }

  long integer(int index) {
    return (long) requireNonNull(values[index]);
  }

  double real(int index) {
    return (double) requireNonNull(values[index]);
  }

  String text(int index) {
    return get(index, String.class);
  }

  ListObject list(int index) {
    return get(index, ListObject.class);
  }
}
