package vtmc.vm.random;

/**
 * Gamma and beta variates. A shape below 1 is drawn as that shape plus 1, times exp(-e / shape) for
 * an exponential e. That factor underflows for tiny shapes, so it is kept as its logarithm.
 */
final class Gamma {
  /** Below this, exp loses bits to underflow that a large scale would bring back into view. */
  private static final double LEAST_EXPONENT = -700;

  private Gamma() {}

  static double next(Generator generator, double shape, double scale) {
    if (shape >= 1) {
      return standard(generator, shape) * scale;
    }
    double raised = standard(generator, shape + 1);
    double exponent = -Ziggurat.Exponential.next(generator) / shape;
    if (exponent < LEAST_EXPONENT) {
      return StrictMath.exp(exponent + StrictMath.log(raised) + StrictMath.log(scale));
    }
    return raised * StrictMath.exp(exponent) * scale;
  }

  /** x / (x + y) for gamma variates x and y, from their ratio, which stays finite. */
  static double beta(Generator generator, double a, double b) {
    double x = standard(generator, a < 1 ? a + 1 : a);
    double y = standard(generator, b < 1 ? b + 1 : b);
    double least = Math.min(a, b);
    if (least >= 1) {
      return x < y ? share(x / y) : 1 - share(y / x);
    }
    // Dividing by the least shape last avoids inf - inf when both shapes are tiny.
    double dropX = a < 1 ? Ziggurat.Exponential.next(generator) * (least / a) : 0;
    double dropY = b < 1 ? Ziggurat.Exponential.next(generator) * (least / b) : 0;
    double logRatio = StrictMath.log(x) - StrictMath.log(y) + (dropY - dropX) / least;
    return logRatio < 0 ? share(StrictMath.exp(logRatio)) : 1 - share(StrictMath.exp(-logRatio));
  }

  private static double share(double ratio) {
    return ratio / (1 + ratio);
  }

  /**
   * Marsaglia and Tsang's method, for a shape of 1 or more. The last test is theirs with the large
   * terms cancelled, which keeps it accurate for huge shapes.
   */
  static double standard(Generator generator, double shape) {
    double d = shape - 1.0 / 3;
    double c = 1 / (3 * Math.sqrt(d));
    while (true) {
      double z = Ziggurat.Normal.next(generator);
      double t = c * z;
      if (t <= -1) {
        continue;
      }
      double u = generator.nextDouble();
      double square = z * z;
      if (u < 1 - 0.0331 * square * square
          || StrictMath.log(u) < 3 * (StrictMath.log1p(t) - t + t * t * (0.5 - t / 3)) * d) {
        double root = 1 + t;
        return root * root * root * d;
      }
    }
  }
}
