package vtmc.vm.random;

import java.util.function.ToLongFunction;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.GeometricDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.UniformDiscreteDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiscreteTest {
  private static void fits(String call, DiscreteDistribution law, int shift) {
    Fit.check(
        call,
        k -> law.cumulativeProbability((int) k - shift),
        Fit.cuts(p -> law.inverseCumulativeProbability(p) + shift));
  }

  private static void isEven(String name, ToLongFunction<Generator> sampler, int values) {
    Fit.check(
        name,
        g -> (double) sampler.applyAsLong(g),
        Fit.DRAWS,
        k -> (k + 1) / values,
        Fit.cuts(p -> Math.floor(p * values)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.7, 4, 9.999, 10, 10.6, 17.3, 100, 12345.678, 1e9})
  void poisson(double mean) {
    fits("poisson(" + mean + ")", PoissonDistribution.of(mean), 0);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.3",
    "5, 0.5",
    "19, 0.5",
    "20, 0.5",
    "30, 0.9",
    "45, 0.7",
    "1000, 0.0099",
    "1000, 0.01",
    "1000, 0.37",
    "1000000, 0.99995",
    "1000000000, 2e-9",
    "1000000000, 0.4"
  })
  void binomial(int n, double p) {
    fits("binomial(" + n + ", " + p + ")", BinomialDistribution.of(n, p), 0);
  }

  @Test
  void binomialWithTheGreatestCountAndATinyChanceIsPoisson() {
    fits("binomial(9223372036854775807, 1e-18)", PoissonDistribution.of(0x1p63 * 1e-18), 0);
    fits("binomial(9223372036854775807, 1e-17)", PoissonDistribution.of(0x1p63 * 1e-17), 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"poisson(1e18) | 1e18 | 1e9", "binomial(4000000000000000000, 0.5) | 2e18 | 1e9"})
  void hugeCountsAreNormalAndReachEveryInt(String text, double mean, double sd) {
    NormalDistribution law = NormalDistribution.of(mean, sd);
    Fit.check(text, law::cumulativeProbability, Fit.cuts(law::inverseCumulativeProbability));
    Call call = new Call(text);
    isEven("low bits of " + text, g -> call.draw(g).longValue() & 15, 16);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-7, 0.01, 0.5, 0.99})
  void geometricCountsTheSuccessToo(double p) {
    fits("geometric(" + p + ")", GeometricDistribution.of(p), 1);
  }

  @Test
  void geometricWithTheLeastChanceIsExponential() {
    ExponentialDistribution law = ExponentialDistribution.of(1e16);
    double[] cuts = Fit.cuts(law::inverseCumulativeProbability);
    Fit.check("geometric(1e-16)", law::cumulativeProbability, cuts);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.0005, 0.3, 0.999})
  void bernoulli(double p) {
    fits("bernoulli(" + p + ")", BinomialDistribution.of(1, p), 0);
  }

  @Test
  void randintAndChoice() {
    fits("randint(1..=6)", UniformDiscreteDistribution.of(1, 6), 0);
    fits("randint(-5..5)", UniformDiscreteDistribution.of(-5, 4), 0);
    fits("randint(0..1000003)", UniformDiscreteDistribution.of(0, 1_000_002), 0);
    fits("choice([3, 4, 5])", UniformDiscreteDistribution.of(3, 5), 0);
  }

  @Test
  void randintHasNoBiasWhereAQuarterOfAllWordsMustBeRejected() {
    // Without rejection, one remainder by 3 would come twice as often as each of the others.
    ToLongFunction<Generator> wide = g -> Discrete.randint(g, Long.MIN_VALUE, 1L << 62, false);
    isEven("remainders", g -> Math.floorMod(wide.applyAsLong(g), 3), 3);
    isEven("thirds", g -> (wide.applyAsLong(g) >> 62) + 2, 3);
  }

  @Test
  void randintCoversAllInts() {
    ToLongFunction<Generator> all = g -> Discrete.randint(g, Long.MIN_VALUE, Long.MAX_VALUE, true);
    isEven("high bits", g -> all.applyAsLong(g) >>> 60, 16);
    isEven("low bits", g -> all.applyAsLong(g) & 15, 16);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "weighted([1, 0, 2, 1])",
        "weighted([8e307, 0, 1.6e308, 8e307])",
        "weighted([5e-324, 0, 1e-323, 5e-324])"
      })
  void weightedFollowsProportionsAtAnySize(String call) {
    Fit.check(call, index -> index < 2 ? 0.25 : 0.75, 0, 2);
  }
}
