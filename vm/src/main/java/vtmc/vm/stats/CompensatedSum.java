package vtmc.vm.stats;

/** A sum that carries its own rounding error along, so long runs do not drift. */
final class CompensatedSum {
  private double rounded;
  private double error;

  void add(double x) {
    double next = rounded + x;
    error += lost(rounded, x, next);
    rounded = next;
  }

  double value() {
    return plus(0);
  }

  /** What the value would be after {@code add(x)}. */
  double plus(double x) {
    double next = rounded + x;
    double correction = error + lost(rounded, x, next);
    return Double.isFinite(correction) ? next + correction : next;
  }

  void copyFrom(CompensatedSum other) {
    rounded = other.rounded;
    error = other.error;
  }

  void clear() {
    rounded = 0;
    error = 0;
  }

  /** Knuth's two-sum: exactly what rounding {@code a + b} to {@code sum} left out. */
  private static double lost(double a, double b, double sum) {
    double fromB = sum - a;
    return (a - (sum - fromB)) + (b - fromB);
  }
}
