package vtmc.vm.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParametersTest {
  private final Generator generator = new Generator(StreamKey.root(1));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          uniform(2, 1)       | `b` of uniform must be at least `a` (2.0), but is 1.0
          uniform(0, inf)     | `b` of uniform must be finite, but is inf
          exponential(-1)     | `mean` of exponential must be finite and not negative, but is -1.0
          normal(0, -1e-9)    | `sd` of normal must be finite and not negative, but is -1e-09
          lognormal(0, -1)    | `sigma` of lognormal must be finite and not negative, but is -1.0
          triangular(1, 0, 2) | `mode` of triangular must be at least `low` (1.0), but is 0.0
          triangular(1, 3, 2) | `high` of triangular must be at least `mode` (3.0), but is 2.0
          gamma(0, 1)         | `shape` of gamma must be finite and positive, but is 0.0
          gamma(1, 0)         | `scale` of gamma must be finite and positive, but is 0.0
          erlang(0, 1)        | `k` of erlang must be at least 1, but is 0
          weibull(0, 1)       | `shape` of weibull must be finite and positive, but is 0.0
          beta(1, 0)          | `b` of beta must be finite and positive, but is 0.0
          pareto(1, -2)       | `scale` of pareto must be finite and positive, but is -2.0
          randint(3..3)       | `range` of randint must be non-empty, but is 3..3
          randint(3..=2)      | `range` of randint must be non-empty, but is 3..=2
          bernoulli(1.5)      | `p` of bernoulli must be from 0 to 1, but is 1.5
          poisson(2e18)       | `mean` of poisson must be from 0 to 1e+18, but is 2e+18
          binomial(-1, 0.5)   | `n` of binomial must be at least 0, but is -1
          geometric(0)        | `p` of geometric must be from 1e-16 to 1, but is 0.0
          choice([])          | `list` of choice must be non-empty, but is []
          weighted([1, -1])   | `weights[1]` of weighted must be finite and not negative, but is -1.0
          weighted([])        | `weights` of weighted must be a list with a positive weight, but is []
          weighted([0, 0])    | `weights` of weighted must be a list with a positive weight, but is all zeros
          """)
  void aBadParameterIsNamedAndDrawsNothing(String call, String message) {
    assertThatThrownBy(() -> new Call(call).draw(generator))
        .isInstanceOf(ParameterException.class)
        .hasMessage(message);
    assertThat(new StreamKey(generator.high(), generator.low())).isEqualTo(StreamKey.root(1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "uniform(?, 1)",
        "uniform(1, ?)",
        "uniform(?, ?)",
        "exponential(?)",
        "normal(?, 1)",
        "normal(1, ?)",
        "lognormal(?, 1)",
        "lognormal(1, ?)",
        "triangular(?, 1, 1)",
        "triangular(1, ?, 1)",
        "triangular(1, 1, ?)",
        "gamma(?, 1)",
        "gamma(1, ?)",
        "erlang(1, ?)",
        "weibull(?, 1)",
        "weibull(1, ?)",
        "beta(?, 1)",
        "beta(1, ?)",
        "pareto(?, 1)",
        "pareto(1, ?)",
        "bernoulli(?)",
        "poisson(?)",
        "binomial(1, ?)",
        "geometric(?)",
        "weighted([1, ?])"
      })
  void noParameterMayBeNanOrInfinite(String pattern) {
    for (String value : List.of("nan", "inf", "-inf")) {
      assertThatThrownBy(() -> new Call(pattern.replace("?", value)).draw(generator))
          .isInstanceOf(ParameterException.class)
          .hasMessageEndingWith("but is " + value);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lognormal(A, B)",
        "normal(A, B)",
        "gamma(A, B)",
        "weibull(A, B)",
        "beta(A, B)",
        "pareto(A, B)",
        "uniform(-A, B)",
        "triangular(-A, 0, B)",
        "weighted([A, B])"
      })
  void extremeParametersNeverGiveNan(String pattern) {
    List<String> extremes = List.of("5e-324", "1e-300", "1", "1e300", "1.7976931348623157e308");
    for (String a : extremes) {
      for (String b : extremes) {
        String text = pattern.replace("A", a).replace("B", b);
        Call call = new Call(text);
        for (int i = 0; i < 200; i++) {
          assertThat(call.draw(generator).doubleValue()).as(text).isNotNaN();
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          uniform(2.5, 2.5)              | 2.5
          uniform(1, 1.0000000000000002) | 1.0
          exponential(0)                 | 0.0
          normal(4, 0)                   | 4.0
          lognormal(0, 0)                | 1.0
          triangular(3, 3, 3)            | 3.0
          erlang(2, 0)                   | 0.0
          randint(7..8)                  | 7
          randint(9223372036854775807..=9223372036854775807) | 9223372036854775807
          bernoulli(0)                   | 0
          bernoulli(1)                   | 1
          poisson(0)                     | 0
          binomial(0, 0.5)               | 0
          binomial(9, 0)                 | 0
          binomial(9, 1)                 | 9
          geometric(1)                   | 1
          weighted([0, 3, 0])            | 1
          """)
  void aDistributionMayHaveOneValue(String text, String value) {
    Call call = new Call(text);
    for (int i = 0; i < 1000; i++) {
      assertThat(call.draw(generator)).hasToString(value);
    }
  }
}
