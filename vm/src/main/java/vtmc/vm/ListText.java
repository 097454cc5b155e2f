package vtmc.vm;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The text of a list that is given to a param, such as {@code [1,2]} or {@code [east,"a, b"]}. An
 * item needs quotes only if it is empty, has a comma, a bracket or a quote, or has a blank at an
 * end. Inside quotes, a backslash stands before a quote or a backslash.
 */
public final class ListText {
  private static final String QUOTED = "\"((?:[^\"\\\\]++|\\\\[\"\\\\])*+)\"";
  private static final String BARE = "[^,\\[\\]\"]++";
  private static final Pattern ITEM =
      Pattern.compile("\\G\\s*+(?:" + QUOTED + "|(" + BARE + "))\\s*+(?:,\\s*+|\\z)");
  private static final Pattern LIST =
      Pattern.compile("\\G(\\s*+\\[(?:" + QUOTED + "|[^\\]\"]++)*+\\]\\s*+)(?:,(?!\\z)|\\z)");

  private ListText() {}

  public static String of(List<String> items) {
    return items.stream().map(ListText::quotedIfNeeded).collect(joining(",", "[", "]"));
  }

  private static String quotedIfNeeded(String item) {
    return item.matches(BARE) && item.equals(item.strip())
        ? item
        : '"' + item.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  /** The items, or null if the text is not a list. */
  static @Nullable List<String> items(String text) {
    String list = text.strip();
    if (!list.startsWith("[") || !list.endsWith("]")) {
      return null;
    }
    String inside = list.substring(1, list.length() - 1).strip();
    List<String> items = new ArrayList<>();
    Matcher item = ITEM.matcher(inside);
    int end = 0;
    while (end < inside.length() && item.find()) {
      String quoted = item.group(1);
      items.add(quoted == null ? item.group(2).strip() : quoted.replaceAll("\\\\(.)", "$1"));
      end = item.end();
    }
    return end == inside.length() ? items : null;
  }

  /** The texts of lists that stand with commas between them, or else the whole text. */
  public static List<String> several(String text) {
    List<String> lists = new ArrayList<>();
    Matcher list = LIST.matcher(text);
    int end = 0;
    while (end < text.length() && list.find()) {
      lists.add(list.group(1));
      end = list.end();
    }
    return end == text.length() && end > 0 ? lists : List.of(text);
  }
}
