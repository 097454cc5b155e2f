package vtmc.vm.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0",
        "-0.0",
        "3.0",
        "0.1",
        "0.30000000000000004",
        "0.001",
        "0.00012",
        "0.0001",
        "1e-05",
        "-1.5e-07",
        "10000000.0",
        "12345678.9",
        "9999999999999998.0",
        "1e+16",
        "1e+23",
        "2e+23",
        "1.7976931348623157e+308",
        "2.2250738585072014e-308",
        "5e-324",
        "1e-323",
        "1.5e-323",
        "inf",
        "-inf",
        "nan"
      })
  void shortestTextIsWhatWasRead(String text) {
    assertThat(Numbers.shortest(Numbers.parseFloat(text).orElseThrow())).isEqualTo(text);
  }

  @Test
  void roundingAgreesWithBigDecimal() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 20_000; i++) {
      double x =
          switch (i % 4) {
            case 0 -> Double.longBitsToDouble(random.nextLong(1, 0x7ff0L << 48));
            case 1 -> random.nextInt(1, 1 << 20) / 256.0;
            case 2 ->
                Math.nextAfter(Math.pow(10, random.nextInt(-30, 30)), random.nextInt(2) * 1e40);
            default -> Double.MIN_VALUE * random.nextInt(1, 1000);
          };
      int digits = random.nextInt(20);
      BigDecimal exact = new BigDecimal(-x);
      assertThat(Numbers.fixed(x, digits))
          .isEqualTo(exact.negate().setScale(digits, RoundingMode.HALF_EVEN).toPlainString());
      assertThat(Numbers.significant(-x, digits + 1))
          .isEqualTo(
              exact.round(new MathContext(digits + 1, RoundingMode.HALF_EVEN)).doubleValue());
    }
    assertThat(Numbers.shortest(Numbers.significant(-0.0, 6))).isEqualTo("0.0");
  }

  @Test
  void everyFloatReadsBack() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 5000; i++) {
      Double x = Double.longBitsToDouble(random.nextLong());
      assertThat((Double) Numbers.parseFloat(Numbers.shortest(x)).orElseThrow()).isEqualTo(x);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, 0, 0, 5e-01",
    "2.5, 0, 2, 2e+00",
    "3.5, 0, 4, 4e+00",
    "0.125, 2, 0.12, 1.25e-01",
    "2.675, 2, 2.67, 2.67e+00",
    "9.996, 2, 10.00, 1.00e+01",
    "1500, 2, 1500.00, 1.50e+03",
    "-0.001, 2, -0.00, -1.00e-03",
    "-0.0, 1, -0.0, -0.0e+00",
    "0, 8, 0.00000000, 0.00000000e+00",
    "0.1, 20, 0.10000000000000000555, 1.00000000000000005551e-01",
    "1e23, 0, 99999999999999991611392, 1e+23",
    "5e-324, 1, 0.0, 4.9e-324",
    "-Infinity, 2, -inf, -inf",
    "NaN, 2, nan, nan"
  })
  void formatsRoundTheExactValue(double x, int precision, String fixed, String exponent) {
    assertThat(Numbers.fixed(x, precision)).isEqualTo(fixed);
    assertThat(Numbers.exponent(x, precision)).isEqualTo(exponent);
  }

  @Test
  void intsKeepAllTheirDigits() {
    assertThat(Numbers.fixed(Long.MAX_VALUE, 1)).isEqualTo("9223372036854775807.0");
    assertThat(Numbers.fixed(-3L, 0)).isEqualTo("-3");
    assertThat(Numbers.exponent(Long.MAX_VALUE, 18)).isEqualTo("9.223372036854775807e+18");
    assertThat(Numbers.exponent(Long.MIN_VALUE, 1)).isEqualTo("-9.2e+18");
  }

  @Test
  void negativeIntsAreASignAndAMagnitude() {
    assertThat(Numbers.decimal(-12)).isEqualTo("-12");
    assertThat(Numbers.hex(-255)).isEqualTo("-ff");
    assertThat(Numbers.hex(Long.MIN_VALUE)).isEqualTo("-8000000000000000");
    assertThat(Numbers.binary(-5)).isEqualTo("-101");
  }

  @ParameterizedTest
  @CsvSource({"1.5, 001.5", "-ff, -00ff", "123456, 123456", "-inf, ' -inf'", "nan, '  nan'"})
  void zerosGoAfterTheSign(String number, String padded) {
    assertThat(Numbers.padWithZeros(number, 5)).isEqualTo(padded);
  }

  @Test
  void readsSignsAndBlanks() {
    assertThat(Numbers.parseInt(" +012\n")).hasValue(12);
    assertThat(Numbers.parseInt("-9223372036854775808")).hasValue(Long.MIN_VALUE);
    assertThat(Numbers.parseFloat("\t-1E+3 ")).hasValue(-1000);
    assertThat(Numbers.parseFloat(".5")).hasValue(0.5);
    assertThat(Numbers.parseFloat("5.")).hasValue(5);
    assertThat(Numbers.parseFloat("1e999")).hasValue(Double.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0", "1e3", "inf", "9223372036854775808"})
  void someFloatsAreNotInts(String text) {
    assertThat(Numbers.parseInt(text)).isEmpty();
    assertThat(Numbers.parseFloat(text)).isPresent();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " ",
        "-",
        ".",
        "--1",
        "- 1",
        "1 2",
        "1f",
        "1d",
        "1L",
        "0x10",
        "0x1p3",
        "1_000",
        "1,5",
        "1e",
        "1e+",
        "e5",
        ".e5",
        "1e1.5",
        "1.2.3",
        "NaN",
        "Infinity",
        "١٢"
      })
  void refusesAnythingElse(String text) {
    assertThat(Numbers.parseInt(text)).isEmpty();
    assertThat(Numbers.parseFloat(text)).isEmpty();
  }
}
