package vtmc.cli.common;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import vtmc.vm.Results.Statistic;
import vtmc.vm.text.Strings;

/** The named statistics as text. Those with the same figures share a header. */
public final class StatisticsTable {
  private StatisticsTable() {}

  public static String render(List<Statistic> statistics) {
    Map<List<String>, List<List<String>>> rowsByHeader = new LinkedHashMap<>();
    for (Statistic statistic : statistics) {
      List<String> header = new ArrayList<>(List.of("statistic"));
      List<String> row = new ArrayList<>(List.of(statistic.name()));
      statistic
          .figures()
          .forEach(
              (name, figure) -> {
                header.add(name);
                row.add(text(figure));
              });
      rowsByHeader.computeIfAbsent(header, _ -> new ArrayList<>(List.of(header))).add(row);
    }
    StringJoiner table = new StringJoiner("\n");
    rowsByHeader.values().forEach(rows -> table.add(aligned(rows)));
    return table.toString();
  }

  /** A whole number has no point, whatever its type or size. */
  public static String text(Number figure) {
    String text = figure instanceof Double x ? ReadableNumbers.rounded(x) : figure.toString();
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }

  /** The first column is aligned left, and the others right. */
  public static String aligned(List<List<String>> rows) {
    int[] widths = new int[rows.getFirst().size()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], Strings.length(row.get(i)));
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      text.append(Strings.alignLeft(row.getFirst(), widths[0]));
      for (int i = 1; i < widths.length; i++) {
        text.append("  ").append(Strings.alignRight(row.get(i), widths[i]));
      }
      text.append('\n');
    }
    return text.toString();
  }
}
