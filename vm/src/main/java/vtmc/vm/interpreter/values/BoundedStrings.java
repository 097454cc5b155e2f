package vtmc.vm.interpreter.values;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.ArrayList;
import java.util.List;
import vtmc.vm.text.Strings;

/** Makes strings that may grow without bound, within the limit on their length. */
public final class BoundedStrings {
  private static final int LONGEST = 1 << 28;
  private static final int CHARS_PER_SLOT = Long.BYTES / Character.BYTES;

  /** What a string takes besides its chars, with a reference to it. */
  private static final int SLOTS_PER_STRING = 6;

  private BoundedStrings() {}

  /**
   * Comes before making a string of this many chars.
   *
   * @throws ValueException if that is too many
   */
  public static void admit(StateAccess access, long length) {
    admit(access, 0, length);
  }

  /** As {@link #admit(Access, long)}, for adding to a text that has been admitted. */
  static void admit(StateAccess access, long admitted, long more) {
    if (admitted + more > LONGEST) {
      throw ValueException.of("a string cannot be longer than " + LONGEST + " characters");
    }
    access.beforeAllocating(more / CHARS_PER_SLOT + 1);
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public static String join(StateAccess access, String[] parts) {
    long length = 0;
    for (String part : parts) {
      length += part.length();
    }
    admit(access, length);
    return parts.length == 2 ? parts[0].concat(parts[1]) : String.join("", parts);
  }

  /** {@code a + b}. */
  public static String concat(String a, String b, StateAccess access) {
    return join(access, new String[] {a, b});
  }

  /** The pieces between the occurrences of a separator that is not empty. */
  public static ListObject split(StateAccess access, String text, String separator) {
    admit(access, text.length());
    List<String> pieces = new ArrayList<>();
    int from = 0;
    for (int at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, from)) {
      access.tick();
      access.beforeAllocating(SLOTS_PER_STRING);
      pieces.add(text.substring(from, at));
      from = at + separator.length();
    }
    pieces.add(text.substring(from));
    return ListObject.ofStrings(pieces);
  }

  /** Replaces each occurrence of {@code old}, which is not empty. */
  public static String replace(StateAccess access, String text, String old, String replacement) {
    long length = text.length();
    for (int at = text.indexOf(old); at >= 0; at = text.indexOf(old, at + old.length())) {
      access.tick();
      length += replacement.length() - old.length();
    }
    admit(access, length);
    return text.replace(old, replacement);
  }

  /** The text as a message shows it: in quotes, on one line, and cut if it is long. */
  public static String quote(String text) {
    return '"' + brief(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  /** The text on one line, and cut if it is long. */
  public static String brief(String text) {
    int most = 80;
    String kept = Strings.length(text) > most ? Strings.slice(text, 0, most) + "..." : text;
    return kept.replace("\n", "\\n").replace("\r", "\\r").replace("\t", "\\t");
  }
}
