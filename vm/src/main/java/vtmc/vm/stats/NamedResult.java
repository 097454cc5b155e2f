package vtmc.vm.stats;

/** A named statistic or a report, as it stood at one time. An undefined number is nan. */
public sealed interface NamedResult {
  String name();

  /** The numbers of a {@link Tally}. */
  record OfTally(
      String name,
      long count,
      double sum,
      double mean,
      double variance,
      double stddev,
      double min,
      double max)
      implements NamedResult {}

  /** The numbers of a {@link Level}. */
  record OfLevel(String name, double value, double mean, double min, double max)
      implements NamedResult {}

  /** The value of a {@link Counter}. */
  record OfCounter(String name, long value) implements NamedResult {}

  /** The number given to {@code report}, or the utilization of a resource. */
  record OfReport(String name, double value) implements NamedResult {}
}
