package vtmc.vm.interpreter.runtime;

import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.values.Range;
import vtmc.vm.interpreter.values.RecordValue;

/**
 * Tells whether one argument can stand for another, so that lazy cancellation may keep a task. It
 * is stricter than {@code ==}: no program can tell the two apart, as it can 0.0 from -0.0.
 */
final class ArgumentEquality {
  /** Records that are nested deeper than this count as different, which is always safe. */
  private static final int DEEPEST = 4;

  private ArgumentEquality() {}

  /** Compares two values of one type. Whatever can change is the same only as itself. */
  static boolean of(@Nullable Object a, @Nullable Object b) {
    return of(a, b, DEEPEST);
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean of(@Nullable Object a, @Nullable Object b, int depth) {
    if (a == b || a == null) {
      return a == b;
    }
    return switch (a) {
      case String _, Long _, Double _, Boolean _, Range _ -> a.equals(b);
      case RecordValue first ->
          depth > 0 && b instanceof RecordValue second && ofFields(first, second, depth - 1);
      default -> false;
    };
  }

  private static boolean ofFields(RecordValue a, RecordValue b, int depth) {
    boolean same = true;
    for (int i = 0; same && i < a.wordCount(); i++) {
      same = a.word(i) == b.word(i);
    }
    for (int i = 0; same && i < a.referenceCount(); i++) {
      same = of(a.reference(i), b.reference(i), depth);
    }
    return same;
  }
}
