package vtmc.vm.stats;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.Total;

/** A running total of ints. */
public final class Counter extends Statistic {
  private long value;
  private String name = "";
  private boolean watched;
  private volatile @Nullable Total total;

  Counter(Statistics registry) {
    super(registry);
  }

  /**
   * Adds {@code n}, which may be negative.
   *
   * @throws StatisticException if the total would not fit in an int; it then stays as it was
   */
  public void add(long n) {
    catchUp();
    try {
      value = Math.addExact(value, n);
    } catch (ArithmeticException _) {
      throw new StatisticException(
          "integer overflow: cannot add " + n + " to a counter that stands at " + value);
    }
  }

  public long value() {
    catchUp();
    return value;
  }

  /** Whether speculative tasks read it, so that each addition must go into its {@link #total}. */
  public boolean isWatched() {
    return watched || registry().watchesAll();
  }

  /** Makes that true. No addition may be speculative or unreleased. */
  public void watch() {
    watched = true;
    registry().noteWatched();
  }

  void setName(String given) {
    name = given;
  }

  public Total total() {
    Total known = total;
    return known == null ? newTotal() : known;
  }

  private synchronized Total newTotal() {
    Total known = total;
    if (known == null) {
      known =
          new Total(false) {
            @Override
            protected long settled() {
              return isBehind() ? 0 : value;
            }

            @Override
            public String name() {
              return name.isEmpty() ? "a counter" : "the counter \"" + name + "\"";
            }
          };
      total = known;
    }
    return known;
  }

  @Override
  void copyFrom(Statistic other) {
    value = ((Counter) other).value;
  }

  @Override
  void startOver(double time) {
    value = 0;
  }

  @Override
  List<String> parts() {
    return List.of();
  }

  @Override
  NamedResult result(String name, double now) {
    return new NamedResult.OfCounter(name, value());
  }
}
