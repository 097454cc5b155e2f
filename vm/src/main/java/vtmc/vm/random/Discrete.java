package vtmc.vm.random;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;

/**
 * The distributions that give an int or a bool. Each throws {@link ParameterException} before it
 * draws.
 */
public final class Discrete {
  // Within these limits, no result that has a real chance overflows an int.
  private static final double GREATEST_POISSON_MEAN = 1e18;
  private static final double LEAST_GEOMETRIC_P = 1e-16;

  private Discrete() {}

  /**
   * One of {@code 0..bound}, all equally likely, by Lemire's multiply-and-reject method. A shuffle
   * swaps each {@code i}, from the last index down to 1, with {@code below(generator, i + 1)}.
   *
   * @param bound unsigned, and not 0
   */
  public static long below(Generator generator, long bound) {
    long word = generator.nextLong();
    if (lessUnsigned(word * bound, bound)) {
      word = unbiased(generator, word, bound);
    }
    return Math.unsignedMultiplyHigh(word, bound);
  }

  @TruffleBoundary
  private static long unbiased(Generator generator, long word, long bound) {
    long surplus = Long.remainderUnsigned(-bound, bound);
    while (lessUnsigned(word * bound, surplus)) {
      word = generator.nextLong();
    }
    return word;
  }

  private static boolean lessUnsigned(long a, long b) {
    return a + Long.MIN_VALUE < b + Long.MIN_VALUE;
  }

  /** One of {@code from..to}, or of {@code from..=to} if {@code inclusive}. */
  public static long randint(Generator generator, long from, long to, boolean inclusive) {
    if (inclusive ? to < from : to <= from) {
      throw emptyRange(from, to, inclusive);
    }
    long size = to - from + (inclusive ? 1 : 0);
    // The size wraps to 0 for the range of all ints.
    return from + (size == 0 ? generator.nextLong() : below(generator, size));
  }

  @TruffleBoundary
  private static ParameterException emptyRange(long from, long to, boolean inclusive) {
    String range = from + (inclusive ? "..=" : "..") + to;
    return ParameterException.of("randint", "range", "non-empty", range);
  }

  /** The index that {@code choice} picks in a list of this length. */
  public static int choice(Generator generator, int length) {
    if (length == 0) {
      throw ParameterException.of("choice", "list", "non-empty", "[]");
    }
    return (int) below(generator, length);
  }

  public static boolean bernoulli(Generator generator, double p) {
    ParameterChecks.probability("bernoulli", p);
    return generator.nextDouble() < p;
  }

  @TruffleBoundary
  public static long poisson(Generator generator, double mean) {
    if (!(mean >= 0 && mean <= GREATEST_POISSON_MEAN)) {
      throw ParameterException.of("poisson", "mean", "from 0 to 1e+18", mean);
    }
    return Poisson.next(generator, mean);
  }

  @TruffleBoundary
  public static long binomial(Generator generator, long n, double p) {
    if (n < 0) {
      throw ParameterException.of("binomial", "n", "at least 0", Long.toString(n));
    }
    ParameterChecks.probability("binomial", p);
    return p > 0.5 ? n - Binomial.next(generator, n, 1 - p) : Binomial.next(generator, n, p);
  }

  /** The number of trials up to and including the first success. */
  @TruffleBoundary
  public static long geometric(Generator generator, double p) {
    if (!(p >= LEAST_GEOMETRIC_P && p <= 1)) {
      throw ParameterException.of("geometric", "p", "from 1e-16 to 1", p);
    }
    return 1 + (long) (Ziggurat.Exponential.next(generator) / -StrictMath.log1p(-p));
  }

  /** An index, with a chance in proportion to its weight. */
  @TruffleBoundary
  public static int weighted(Generator generator, double[] weights) {
    // A power of two changes no proportion, and keeps the total from overflow and underflow.
    double scale = Math.scalb(1.0, -Math.getExponent(greatest(weights)));
    double total = 0;
    for (double weight : weights) {
      total += weight * scale;
    }
    // The target is below the total even after rounding, so the search ends inside the array.
    double target = generator.nextDouble() * total;
    int index = 0;
    double sum = weights[0] * scale;
    while (sum <= target) {
      sum += weights[++index] * scale;
    }
    return index;
  }

  private static double greatest(double[] weights) {
    double greatest = 0;
    for (int i = 0; i < weights.length; i++) {
      double weight = weights[i];
      if (!(weight >= 0 && weight <= Double.MAX_VALUE)) {
        throw ParameterException.of(
            "weighted", "weights[" + i + "]", "finite and not negative", weight);
      }
      greatest = Math.max(greatest, weight);
    }
    if (greatest == 0) {
      String found = weights.length == 0 ? "[]" : "all zeros";
      throw ParameterException.of("weighted", "weights", "a list with a positive weight", found);
    }
    return greatest;
  }
}
