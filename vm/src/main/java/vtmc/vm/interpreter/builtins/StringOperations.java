package vtmc.vm.interpreter.builtins;

import java.util.Locale;
import vtmc.compiler.program.Builtin;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.interpreter.values.Refusal;
import vtmc.vm.interpreter.values.Texts;
import vtmc.vm.text.Strings;

/** The methods of strings. */
final class StringOperations {
  private StringOperations() {}

  static Operation of(Builtin builtin, Site site) {
    return Boundary.at(site, work(builtin));
  }

  private static Boundary work(Builtin builtin) {
    return switch (builtin) {
      case STRING_LEN -> (_, a) -> (long) Strings.length(a.text(0));
      case STRING_IS_EMPTY -> (_, a) -> a.text(0).isEmpty();
      case STRING_TRIM -> (access, a) -> admitted(access, Strings.trim(a.text(0)));
      case STRING_LOWER -> (access, a) -> admitted(access, a.text(0).toLowerCase(Locale.ROOT));
      case STRING_UPPER -> (access, a) -> admitted(access, a.text(0).toUpperCase(Locale.ROOT));
      case STRING_CONTAINS -> (_, a) -> a.text(0).contains(a.text(1));
      case STRING_STARTS_WITH -> (_, a) -> a.text(0).startsWith(a.text(1));
      case STRING_ENDS_WITH -> (_, a) -> a.text(0).endsWith(a.text(1));
      case STRING_SPLIT ->
          (access, a) -> Texts.split(access, a.text(0), filled(a.text(1), "`separator` of split"));
      case STRING_REPLACE ->
          (access, a) ->
              Texts.replace(access, a.text(0), filled(a.text(1), "`old` of replace"), a.text(2));
      case STRING_INDEX_OF ->
          (_, a) -> {
            long index = Strings.indexOf(a.text(0), a.text(1));
            return index < 0 ? null : index;
          };
      case STRING_SLICE ->
          (access, a) -> admitted(access, slice(a.text(0), a.integer(1), a.integer(2)));
      default -> throw new IllegalArgumentException(builtin.declared());
    };
  }

  /** Counts a new string against its limits. A change of case can make one longer. */
  private static String admitted(Access access, String text) {
    Texts.admit(access, text.length());
    return text;
  }

  private static String filled(String text, String parameter) {
    if (text.isEmpty()) {
      throw Refusal.of(parameter + " cannot be empty");
    }
    return text;
  }

  private static String slice(String text, long from, long to) {
    int length = Strings.length(text);
    if (from < 0 || from > to || to > length) {
      throw Refusal.of(
          "the slice from "
              + from
              + " to "
              + to
              + " is out of range for a string of length "
              + length);
    }
    return Strings.slice(text, (int) from, (int) to);
  }
}
