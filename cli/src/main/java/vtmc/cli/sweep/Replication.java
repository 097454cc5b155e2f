package vtmc.cli.sweep;

import java.util.List;
import java.util.Map;
import vtmc.vm.text.Numbers;

/**
 * What one run came to. This record is the format of a line of the journal.
 *
 * @param scenario its index in the plan, from 0
 * @param rep counts from 1
 * @param defaults the values of the plan's parameters that the scenario left to the model
 * @param results each number as text, which keeps every bit; none if it failed
 * @param error empty unless it failed
 * @param retry whether it failed for want of memory, so that another try may end otherwise
 * @param inputs the digest of each file that it read, by {@link RelativePaths}
 * @param warnings a line of the journal has this field only if there are any
 */
public record Replication(
    int scenario,
    int rep,
    Map<String, String> defaults,
    Map<String, String> results,
    String error,
    boolean retry,
    Map<String, String> inputs,
    List<Caution> warnings) {

  /**
   * A {@link vtmc.compiler.source.Warning}, as it is the same on every machine.
   *
   * @param place its file and line
   */
  public record Caution(String kind, String place, String message) {}

  boolean failed() {
    return !error.isEmpty();
  }

  /** A result, or nan if there is none. */
  double value(String result) {
    String text = results.get(result);
    return text == null ? Double.NaN : Numbers.parseFloat(text).orElse(Double.NaN);
  }
}
