package vtmc.vm.interpreter.builtins;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.Refusal;
import vtmc.vm.interpreter.values.Texts;
import vtmc.vm.text.Strings;

/**
 * The methods of strings. Graal calls them and does not inline them, since they use the Java
 * library.
 */
public final class StringOperations {
  private StringOperations() {}

  @TruffleBoundary
  public static long length(Access access, String text) {
    return Strings.length(text);
  }

  @TruffleBoundary
  public static boolean isEmpty(Access access, String text) {
    return text.isEmpty();
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public static String trim(Access access, String text) {
    return admitted(access, Strings.trim(text));
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public static String lower(Access access, String text) {
    return admitted(access, text.toLowerCase(Locale.ROOT));
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public static String upper(Access access, String text) {
    return admitted(access, text.toUpperCase(Locale.ROOT));
  }

  @TruffleBoundary
  public static boolean contains(Access access, String text, String part) {
    return text.contains(part);
  }

  @TruffleBoundary
  public static boolean startsWith(Access access, String text, String prefix) {
    return text.startsWith(prefix);
  }

  @TruffleBoundary
  public static boolean endsWith(Access access, String text, String suffix) {
    return text.endsWith(suffix);
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public static ListObject split(Access access, String text, String separator) {
    return Texts.split(access, text, filled(separator, "`separator` of split"));
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public static String replace(Access access, String text, String old, String replacement) {
    return Texts.replace(access, text, filled(old, "`old` of replace"), replacement);
  }

  @TruffleBoundary
  public static @Nullable Long indexOf(Access access, String text, String part) {
    long index = Strings.indexOf(text, part);
    return index < 0 ? null : index;
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public static String slice(Access access, String text, long from, long to) {
    int length = Strings.length(text);
    if (from < 0 || from > to || to > length) {
      throw Refusal.of(
          "the slice from {} to {} is out of range for a string of length {}", from, to, length);
    }
    return admitted(access, Strings.slice(text, (int) from, (int) to));
  }

  /** Counts a new string against its limits. A change of case can make one longer. */
  private static String admitted(Access access, String text) {
    Texts.admit(access, text.length());
    return text;
  }

  private static String filled(String text, String parameter) {
    if (text.isEmpty()) {
      throw Refusal.of("{} cannot be empty", parameter);
    }
    return text;
  }
}
