package vtmc.compiler.check;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Abandons the construct that is being checked. Any error that is due has been reported. */
final class CheckAbandoned extends RuntimeException {
  private static final long serialVersionUID = 1;

  CheckAbandoned() {
    super(null, null, false, false);
  }

  /** What the check gives, or null if it was given up. */
  static <T> @Nullable T attempt(Supplier<T> check) {
    try {
      return check.get();
    } catch (CheckAbandoned e) {
      return null;
    }
  }

  /** The result of an {@link #attempt}; if there is none, what needs it is given up too. */
  static <T> T ifAbsent(@Nullable T result) {
    if (result == null) {
      throw new CheckAbandoned();
    }
    return result;
  }
}
