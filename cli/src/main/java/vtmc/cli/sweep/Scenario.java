package vtmc.cli.sweep;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One combination of values.
 *
 * @param name its label in a scenario file, or empty
 * @param values by param, as {@code --set} takes them; a param that is not here has its default
 */
public record Scenario(String name, Map<String, String> values) {
  Scenario with(String param, String value) {
    Map<String, String> more = new LinkedHashMap<>(values);
    more.put(param, value);
    return new Scenario(name, more);
  }

  /** Its name, or else its values, for a message. */
  public String describe() {
    List<String> words = new ArrayList<>(name.isEmpty() ? List.of() : List.of(name));
    values.forEach((param, value) -> words.add(param + "=" + value));
    return words.isEmpty() ? "the defaults" : String.join(" ", words);
  }
}
