package vtmc.vm.interpreter.files;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import vtmc.vm.text.Strings;

/** Finds a field or an enum value by its name as people type it: "Due date" for due_date. */
final class LooseNames {
  static final int UNKNOWN = -1;

  /** The text is no name exactly, and is a loose spelling of several. */
  static final int AMBIGUOUS = -2;

  private static final Pattern GAP = Pattern.compile("[\\s_-]+");

  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> loose = new HashMap<>();

  LooseNames(List<String> names) {
    for (int i = 0; i < names.size(); i++) {
      exact.put(names.get(i), i);
      loose.merge(loosen(names.get(i)), i, (_, _) -> AMBIGUOUS);
    }
  }

  /** The index of the name, {@link #UNKNOWN} or {@link #AMBIGUOUS}. */
  int indexOf(String text) {
    String name = Strings.trim(text);
    Integer index = exact.get(name);
    return index != null ? index : loose.getOrDefault(loosen(name), UNKNOWN);
  }

  private static String loosen(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return GAP.matcher(plain).replaceAll("_");
  }
}
