package vtmc.cli.study;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import vtmc.vm.text.Numbers;

/** The settings and the results of one point, by column. */
public final class StudyRow {
  private final Map<String, Object> cells = new LinkedHashMap<>();

  StudyRow with(String column, Object value) {
    cells.put(column, value);
    return this;
  }

  Set<String> columns() {
    return cells.keySet();
  }

  boolean is(String column, Object value) {
    return text(column).equals(format(value));
  }

  double number(String column) {
    return ((Number) requireNonNull(cells.get(column), column)).doubleValue();
  }

  /** Empty where the column does not apply to this point, or its number is undefined. */
  String text(String column) {
    return format(cells.getOrDefault(column, ""));
  }

  private static String format(Object value) {
    if (value instanceof Double x) {
      return Double.isFinite(x) ? Numbers.shortest(x) : "";
    }
    return value.toString();
  }
}
