package vtmc.vm.polyglot;

import java.util.List;

/**
 * Where a run spent its time.
 *
 * @param lines each line that was sampled, those with the most time of their own first
 */
public record Profile(long samples, List<Line> lines) {
  /**
   * A line of the model's own code.
   *
   * @param self its share of the time, with that of the library and the engine under it
   * @param total the same, with that of the model's functions which it calls
   */
  public record Line(String file, int number, String text, double self, double total) {}
}
