package vtmc.vm.random;

/** The checks that distributions share. Each is written so that nan fails it. */
final class ParameterChecks {
  private ParameterChecks() {}

  static void finite(String function, String parameter, double value) {
    if (!(Math.abs(value) <= Double.MAX_VALUE)) {
      throw ParameterException.of(function, parameter, "finite", value);
    }
  }

  static void notNegative(String function, String parameter, double value) {
    if (!(value >= 0 && value <= Double.MAX_VALUE)) {
      throw ParameterException.of(function, parameter, "finite and not negative", value);
    }
  }

  static void positive(String function, String parameter, double value) {
    if (!(value > 0 && value <= Double.MAX_VALUE)) {
      throw ParameterException.of(function, parameter, "finite and positive", value);
    }
  }

  static void probability(String function, double p) {
    if (!(p >= 0 && p <= 1)) {
      throw ParameterException.of(function, "p", "from 0 to 1", p);
    }
  }
}
