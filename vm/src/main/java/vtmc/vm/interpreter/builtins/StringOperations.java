package vtmc.vm.interpreter.builtins;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.values.BoundedStrings;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.ValueException;
import vtmc.vm.text.Strings;

/**
 * The methods of strings. Graal calls them and does not inline them, since they use the Java
 * library.
 */
public final class StringOperations {
  private StringOperations() {}

  @TruffleBoundary
  public static long length(StateAccess access, String text) {
    return Strings.length(text);
  }

  @TruffleBoundary
  public static boolean isEmpty(StateAccess access, String text) {
    return text.isEmpty();
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public static String trim(StateAccess access, String text) {
    return admitted(access, Strings.trim(text));
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public static String lower(StateAccess access, String text) {
    return admitted(access, text.toLowerCase(Locale.ROOT));
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public static String upper(StateAccess access, String text) {
    return admitted(access, text.toUpperCase(Locale.ROOT));
  }

  @TruffleBoundary
  public static boolean contains(StateAccess access, String text, String part) {
    return text.contains(part);
  }

  @TruffleBoundary
  public static boolean startsWith(StateAccess access, String text, String prefix) {
    return text.startsWith(prefix);
  }

  @TruffleBoundary
  public static boolean endsWith(StateAccess access, String text, String suffix) {
    return text.endsWith(suffix);
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public static ListObject split(StateAccess access, String text, String separator) {
    return BoundedStrings.split(access, text, filled(separator, "`separator` of split"));
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public static String replace(StateAccess access, String text, String old, String replacement) {
    return BoundedStrings.replace(access, text, filled(old, "`old` of replace"), replacement);
  }

  @TruffleBoundary
  public static @Nullable Long indexOf(StateAccess access, String text, String part) {
    long index = Strings.indexOf(text, part);
    return index < 0 ? null : index;
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public static String slice(StateAccess access, String text, long from, long to) {
    int length = Strings.length(text);
    if (from < 0 || from > to || to > length) {
      throw ValueException.of(
          "the slice from {} to {} is out of range for a string of length {}", from, to, length);
    }
    return admitted(access, Strings.slice(text, (int) from, (int) to));
  }

  /** Counts a new string against its limits. A change of case can make one longer. */
  private static String admitted(StateAccess access, String text) {
    BoundedStrings.admit(access, text.length());
    return text;
  }

  private static String filled(String text, String parameter) {
    if (text.isEmpty()) {
      throw ValueException.of("{} cannot be empty", parameter);
    }
    return text;
  }
}
