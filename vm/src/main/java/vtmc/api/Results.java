package vtmc.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a simulation came to. It never changes, and nor do its maps. */
public final class Results {
  private final vtmc.vm.Results results;
  private final Map<String, Map<String, Number>> stats;

  Results(vtmc.vm.Results results) {
    Map<String, Map<String, Number>> named = new LinkedHashMap<>();
    results.statistics().forEach(statistic -> named.put(statistic.name(), statistic.figures()));
    this.results = results;
    this.stats = Collections.unmodifiableMap(named);
  }

  /** The seed of all its random numbers. */
  public long seed() {
    return results.seed();
  }

  /**
   * Each param's value: a {@code Long}, a {@code Double}, a {@code Boolean} or a {@code String}.
   * That of an enum is its name, and that of a list is a {@code List} of such values.
   */
  public Map<String, Object> params() {
    return results.params();
  }

  /** The simulated time at the end. */
  public double now() {
    return results.now();
  }

  /**
   * The named statistics in the order in which they were made, each with its figures as a {@code
   * Long} or a {@code Double}. One that is undefined is NaN.
   *
   * <p>A {@code Tally} has {@code count}, {@code sum}, {@code mean}, {@code variance}, {@code
   * stddev}, {@code min} and {@code max}. A {@code Level} has {@code value}, {@code mean}, {@code
   * min} and {@code max}. A {@code Counter} or a {@code report} has only {@code value}.
   */
  public Map<String, Map<String, Number>> stats() {
    return stats;
  }

  /**
   * One figure of {@link #stats}, such as {@code stat("wait", "mean")}.
   *
   * @throws IllegalArgumentException if there is no such statistic or figure
   */
  public double stat(String name, String figure) {
    return pick(pick(stats, "statistic", name), "figure", figure).doubleValue();
  }

  private static <T> T pick(Map<String, T> choices, String noun, String name) {
    T choice = choices.get(name);
    if (choice == null) {
      throw new IllegalArgumentException(
          "there is no " + noun + " `" + name + "` among " + choices.keySet());
    }
    return choice;
  }

  /** How many events and steps of processes took place. */
  public long events() {
    return results.counts().events();
  }

  /** How many processes were left waiting with nothing that could wake them. */
  public long blocked() {
    return results.blocked().stream().mapToLong(vtmc.vm.Results.Blocked::count).sum();
  }

  /** What is very likely wrong with the model: the compiler's warnings, and then the run's. */
  public List<Problem> warnings() {
    return results.warnings().stream().map(Problem::new).toList();
  }

  /** Whether {@link Simulation#interrupt} ended the model. */
  public boolean interrupted() {
    return results.interrupted();
  }

  /** Whether the model's hot code could be compiled, as it can on any JDK. */
  public boolean compiled() {
    return results.compiled();
  }

  /** A summary for people, whose wording may change. */
  @Override
  public String toString() {
    return "Results[seed=%d, params=%s, now=%s, stats=%s]"
        .formatted(seed(), params(), now(), stats);
  }
}
