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
      lines = pruned(lines, 0, lines.size(), keeps);
    } while (lines.size() < before);
    return joined(lines);
  }

  /** Tries the statements between two lines, and only then looks into those that must stay. */
  private static List<String> pruned(List<String> all, int from, int to, Predicate<String> keeps) {
    List<Integer> starts = new ArrayList<>();
    for (int at = from; at < to; at = isClosing(all, at) ? at + 1 : end(all, at)) {
      if (!isClosing(all, at)) {
        starts.add(at);
      }
    }
    List<String> lines = all;
    // From the end, since a declaration can only go once its uses have.
    for (int start : starts.reversed()) {
      int end = end(lines, start);
      List<String> fewer = new ArrayList<>(lines);
      fewer.subList(start, end).clear();
      lines = keeps.test(joined(fewer)) ? fewer : pruned(lines, start + 1, end, keeps);
    }
    return lines;
  }

  private static boolean isClosing(List<String> lines, int at) {
    return lines.get(at).strip().startsWith("}");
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
