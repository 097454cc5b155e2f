package vtmc.vm.stats;

import java.util.List;

/** A running total of ints. */
public final class Counter extends Statistic {
  private long value;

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
