package vtmc.vm.random;

/**
 * Binomial variates for a {@code p} of at most one half: a search for small means, and Hörmann's
 * transformed rejection (BTRS) above.
 */
final class Binomial {
  private Binomial() {}

  static long next(Generator generator, long n, double p) {
    double mean = (double) n * p;
    return mean < Poisson.LARGE_MEAN ? bySearch(generator, n, p) : byRejection(generator, n, p);
  }

  private static long bySearch(Generator generator, long n, double p) {
    double first = StrictMath.exp((double) n * StrictMath.log1p(-p));
    double odds = p / (1 - p);
    // Rounding can leave the masses' sum a little under 1; a draw above it is made again.
    while (true) {
      double u = generator.nextDouble();
      double mass = first;
      for (int k = 0; mass > 0; k++) {
        if (u < mass) {
          return k;
        }
        u -= mass;
        mass *= odds * (double) (n - k) / (k + 1);
      }
    }
  }

  private static long byRejection(Generator generator, long n, double p) {
    double mean = (double) n * p;
    double sd = Math.sqrt(mean * (1 - p));
    double b = 1.15 + 2.53 * sd;
    double a = -0.0873 + 0.0248 * b + 0.01 * p;
    double squeeze = 0.92 - 4.2 / b;
    // Counting from the mean's whole part reaches every int, even above 2^53.
    long whole = (long) mean;
    double part = mean - (double) whole;
    while (true) {
      double u = generator.nextDouble() - 0.5;
      double v = 1 - generator.nextDouble();
      double margin = 0.5 - Math.abs(u);
      double step = Math.floor((2 * a / margin + b) * u + part + 0.5);
      // A sum that overflows is negative, and so is rejected too.
      long k = whole + (long) step;
      if (k < 0 || k > n) {
        continue;
      }
      if (margin >= 0.07 && v <= squeeze) {
        return k;
      }
      double height = v * (2.83 + 5.1 / b) * sd / (a / (margin * margin) + b);
      double modeStep = Math.floor(part + p);
      double atMode = logWeight(n, mean, whole + (long) modeStep, modeStep - part);
      if (StrictMath.log(height) <= logWeight(n, mean, k, step - part) - atMode) {
        return k;
      }
    }
  }

  /** The chance of {@code k} is in proportion to two Poisson chances: successes and failures. */
  private static double logWeight(long n, double mean, long k, double excess) {
    return Poisson.logMass(k, mean, excess) + Poisson.logMass(n - k, (double) n - mean, -excess);
  }
}
