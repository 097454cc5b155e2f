package vtmc.vm.generated;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Cuts a generated program down, by whole lines and blocks, while it keeps some property. */
final class Shrinker {
  private Shrinker() {}

  /** A program from which no single line or block can be taken. */
  static String shrink(String text, Predicate<String> keeps) {
    List<String> lines = text.lines().toList();
    int before;
    do {
      before = lines.size();
      // From the end, since a declaration can only go once its uses have.
      for (int start = lines.size() - 1; start >= 0; start--) {
        if (lines.get(start).strip().startsWith("}")) {
          continue;
        }
        List<String> fewer = new ArrayList<>(lines);
        fewer.subList(start, end(lines, start)).clear();
        if (keeps.test(joined(fewer))) {
          lines = fewer;
        }
      }
    } while (lines.size() < before);
    return joined(lines);
  }

  /** The line after the statement or declaration that begins at {@code start}. */
  private static int end(List<String> lines, int start) {
    int depth = 0;
    int at = start;
    do {
      String line = lines.get(at++).strip();
      depth += (line.endsWith("{") ? 1 : 0) - (line.startsWith("}") ? 1 : 0);
    } while (depth > 0);
    return at;
  }

  private static String joined(List<String> lines) {
    return String.join("\n", lines) + "\n";
  }
}
