package vtmc.vm.random;

/** Poisson variates: a search for small means, and Hörmann's transformed rejection (PTRS) above. */
final class Poisson {
  /** The least mean for which transformed rejection holds, here and for the binomial. */
  static final double LARGE_MEAN = 10;

  /** From here up, four terms of Stirling's series give log(k!) to about 1e-14. */
  private static final int STIRLING_FROM = 16;

  private Poisson() {}

  static long next(Generator generator, double mean) {
    return mean < LARGE_MEAN ? bySearch(generator, mean) : byRejection(generator, mean);
  }

  private static long bySearch(Generator generator, double mean) {
    double first = StrictMath.exp(-mean);
    // Rounding can leave the masses' sum a little under 1; a draw above it is made again.
    while (true) {
      double u = generator.nextDouble();
      double mass = first;
      for (int k = 0; mass > 0; k++) {
        if (u < mass) {
          return k;
        }
        u -= mass;
        mass *= mean / (k + 1);
      }
    }
  }

  private static long byRejection(Generator generator, double mean) {
    double b = 0.931 + 2.53 * Math.sqrt(mean);
    double a = -0.059 + 0.02483 * b;
    double squeeze = 0.9277 - 3.6224 / (b - 2);
    // Counting from the mean's whole part reaches every int, even above 2^53.
    long whole = (long) mean;
    double part = mean - (double) whole;
    while (true) {
      double u = generator.nextDouble() - 0.5;
      double v = 1 - generator.nextDouble();
      double margin = 0.5 - Math.abs(u);
      double step = Math.floor((2 * a / margin + b) * u + part + 0.43);
      // A sum that overflows is negative, and so is rejected too.
      long k = whole + (long) step;
      if (k < 0) {
        continue;
      }
      if (margin >= 0.07 && v <= squeeze) {
        return k;
      }
      double height = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (margin * margin) + b);
      if (StrictMath.log(height) <= logMass(k, mean, step - part)) {
        return k;
      }
    }
  }

  /**
   * The logarithm of the chance of {@code k}, in a form whose large terms have been cancelled.
   *
   * @param excess {@code k - mean}, which the caller knows more exactly than a subtraction would
   */
  static double logMass(long k, double mean, double excess) {
    double x = (double) k;
    if (k < STIRLING_FROM) {
      double factorial = 1;
      for (int i = 2; i <= k; i++) {
        factorial *= i;
      }
      return x * StrictMath.log(mean) - mean - StrictMath.log(factorial);
    }
    double r = 1 / (x * x);
    double stirling = (1.0 / 12 - (1.0 / 360 - (1.0 / 1260 - r / 1680) * r) * r) / x;
    return excess
        - x * StrictMath.log1p(excess / mean)
        - 0.5 * StrictMath.log(2 * Math.PI * x)
        - stirling;
  }
}
