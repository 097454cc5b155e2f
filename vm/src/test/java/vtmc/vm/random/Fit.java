package vtmc.vm.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.inference.ChiSquareTest;

/** A chi-square test of seeded draws against a distribution function. */
final class Fit {
  static final int DRAWS = 200_000;

  /** With about a hundred tests, a correct sampler fails one for about one seed in a hundred. */
  static final double SIGNIFICANCE = 1e-4;

  private static final double LEAST_EXPECTED = 10;

  private Fit() {}

  /** Cuts at every second percentile, and more finely far out in both tails. */
  static double[] cuts(DoubleUnaryOperator quantile) {
    DoubleStream body = IntStream.range(1, 50).mapToDouble(i -> i / 50.0);
    DoubleStream tails =
        DoubleStream.of(1e-6, 1e-5, 1e-4, 3e-4, 1e-3, 3e-3, 1e-2)
            .flatMap(p -> DoubleStream.of(p, 1 - p));
    return DoubleStream.concat(body, tails).map(quantile).sorted().distinct().toArray();
  }

  static ToDoubleFunction<Generator> sampler(String text) {
    Call call = new Call(text);
    return generator -> call.draw(generator).doubleValue();
  }

  static void check(String call, DoubleUnaryOperator cdf, double... cuts) {
    check(call, sampler(call), DRAWS, cdf, cuts);
  }

  static void check(
      String name,
      ToDoubleFunction<Generator> sampler,
      int draws,
      DoubleUnaryOperator cdf,
      double... cuts) {
    assertThat(pValue(name, sampler, draws, cdf, cuts)).as(name).isGreaterThan(SIGNIFICANCE);
  }

  /** Each cut is the inclusive top of a bin. The name picks the stream. */
  static double pValue(
      String name,
      ToDoubleFunction<Generator> sampler,
      int draws,
      DoubleUnaryOperator cdf,
      double... cuts) {
    double[] tops = new double[cuts.length];
    double[] expected = new double[cuts.length + 1];
    int bins = 0;
    double covered = 0;
    for (double cut : cuts) {
      double p = cdf.applyAsDouble(cut);
      if (Math.min(p - covered, 1 - p) * draws >= LEAST_EXPECTED) {
        tops[bins] = cut;
        expected[bins++] = p - covered;
        covered = p;
      }
    }
    expected[bins] = 1 - covered;
    long[] seen = new long[bins + 1];
    Generator generator = new Generator(StreamKey.stream(1, name));
    for (int i = 0; i < draws; i++) {
      int found = Arrays.binarySearch(tops, 0, bins, sampler.applyAsDouble(generator));
      seen[found < 0 ? -found - 1 : found]++;
    }
    return ChiSquareTest.withDefaults().test(Arrays.copyOf(expected, bins + 1), seen).getPValue();
  }
}
