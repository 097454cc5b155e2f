package vtmc.cli.common;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The values of a repeated option of the form {@code NAME=VALUE}. */
public final class NamedValues {
  private NamedValues() {}

  /**
   * Gives the values by name, in order.
   *
   * @param label what the option's help calls a name
   */
  public static Map<String, String> parse(String option, String label, List<String> assignments)
      throws UsageException {
    Map<String, String> values = new LinkedHashMap<>();
    for (String assignment : assignments) {
      String[] sides = assignment.split("=", 2);
      if (sides.length < 2 || sides[0].isEmpty()) {
        throw new UsageException(option + " takes " + label + "=VALUE, not `" + assignment + "`");
      }
      if (values.put(sides[0], sides[1]) != null) {
        throw new UsageException(option + " gives `" + sides[0] + "` a value twice");
      }
    }
    return values;
  }
}
