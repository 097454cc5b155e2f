package vtmc.vm.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/** Numbers to and from text. Every format writes {@code inf}, {@code -inf} and {@code nan} so. */
public final class Numbers {
  /** The precision of the formats {@code f} and {@code e} when none is given. */
  public static final int DEFAULT_PRECISION = 6;

  // The powers of ten that the shortest text writes without an exponent.
  private static final int LEAST_PLAIN_POWER = -4;
  private static final int GREATEST_PLAIN_POWER = 15;

  private Numbers() {}

  /** The shortest text that reads back the same: {@code 3.0}, {@code 1e-05}, {@code 1e+16}. */
  public static String shortest(double x) {
    if (!Double.isFinite(x)) {
      return notFinite(x);
    }
    double size = Math.abs(x);
    if (size == 0 || (size >= 1e-3 && size < 1e7)) {
      return Double.toString(x);
    }
    BigDecimal decimal = shortestDecimal(size);
    int power = power(decimal);
    if (power < LEAST_PLAIN_POWER || power > GREATEST_PLAIN_POWER) {
      return sign(x) + scientific(decimal, decimal.precision() - 1);
    }
    return sign(x) + decimal.toPlainString() + (decimal.scale() > 0 ? "" : ".0");
  }

  /** Java picks the closest of two digits even where one would do: 4.9E-324 for 5e-324. */
  private static BigDecimal shortestDecimal(double size) {
    BigDecimal decimal = new BigDecimal(Double.toString(size)).stripTrailingZeros();
    if (decimal.precision() == 2) {
      BigDecimal single = rounded(new BigDecimal(size), 1);
      if (single.doubleValue() == size) {
        return single;
      }
    }
    return decimal;
  }

  /** The format {@code f}: the exact binary value, rounded half to even. A minus sign stays. */
  public static String fixed(double x, int precision) {
    if (!Double.isFinite(x)) {
      return notFinite(x);
    }
    String digits = padWithZeros(scaled(Math.abs(x), precision), precision + 1);
    int point = digits.length() - precision;
    String fraction = precision == 0 ? "" : "." + digits.substring(point);
    return sign(x) + digits.substring(0, point) + fraction;
  }

  /** The float nearest to a finite one that is rounded, half to even, to so many digits. */
  public static double significant(double x, int digits) {
    if (x == 0) {
      return 0;
    }
    // The logarithm may be rounded up to a whole number, so the search begins one digit further.
    int places = digits - (int) Math.floor(Math.log10(Math.abs(x)));
    String kept = scaled(Math.abs(x), places);
    while (kept.length() > digits) {
      kept = scaled(Math.abs(x), --places);
    }
    return Double.parseDouble(sign(x) + kept + "e" + -places);
  }

  /**
   * The digits of a size times a power of ten, rounded half to even. Nearly every run comes here,
   * and the first use of {@link BigDecimal} would take it about as long as parsing its model.
   */
  private static String scaled(double size, int power) {
    int twos = Math.max(Math.getExponent(size), Double.MIN_EXPONENT) - (Double.PRECISION - 1);
    BigInteger top = BigInteger.valueOf((long) Math.scalb(size, -twos));
    BigInteger tens = BigInteger.TEN.pow(Math.abs(power));
    top = (power < 0 ? top : top.multiply(tens)).shiftLeft(Math.max(twos, 0));
    BigInteger bottom = (power < 0 ? tens : BigInteger.ONE).shiftLeft(Math.max(-twos, 0));
    BigInteger[] parts = top.divideAndRemainder(bottom);
    int pastHalf = parts[1].shiftLeft(1).compareTo(bottom);
    boolean up = pastHalf > 0 || (pastHalf == 0 && parts[0].testBit(0));
    return (up ? parts[0].add(BigInteger.ONE) : parts[0]).toString();
  }

  /** The format {@code f} for an int, with all its digits. */
  public static String fixed(long n, int precision) {
    return precision == 0 ? Long.toString(n) : n + "." + "0".repeat(precision);
  }

  /** The format {@code e}, as in {@code 1.50e+03}; it rounds as {@link #fixed} does. */
  public static String exponent(double x, int precision) {
    if (!Double.isFinite(x)) {
      return notFinite(x);
    }
    return sign(x) + scientific(new BigDecimal(Math.abs(x)), precision);
  }

  /** The format {@code e} for an int, rounded from all its digits. */
  public static String exponent(long n, int precision) {
    return (n < 0 ? "-" : "") + scientific(BigDecimal.valueOf(n).abs(), precision);
  }

  /** The format {@code d}. */
  public static String decimal(long n) {
    return Long.toString(n);
  }

  /** The format {@code x}: a minus sign if negative, then the magnitude in lower case. */
  public static String hex(long n) {
    return Long.toString(n, 16);
  }

  /** The format {@code b}: a minus sign if negative, then the magnitude. */
  public static String binary(long n) {
    return Long.toString(n, 2);
  }

  /** Widens a number's text with zeros after its sign; inf and nan get spaces before it. */
  public static String padWithZeros(String number, int width) {
    if (number.length() >= width || number.endsWith("inf") || number.endsWith("nan")) {
      return Strings.alignRight(number, width);
    }
    int digits = number.startsWith("-") ? 1 : 0;
    String zeros = "0".repeat(width - number.length());
    return number.substring(0, digits) + zeros + number.substring(digits);
  }

  /** Reads a sign and ASCII digits between blanks; empty for other text, or if out of range. */
  public static OptionalLong parseInt(String text) {
    String number = Strings.trim(text);
    if (!isDigits(number, afterSign(number, 0))) {
      return OptionalLong.empty();
    }
    try {
      return OptionalLong.of(Long.parseLong(number));
    } catch (NumberFormatException _) {
      return OptionalLong.empty();
    }
  }

  /**
   * Reads, between blanks, a sign and then {@code inf}, {@code nan}, or ASCII digits with an
   * optional point and exponent; empty for other text. The result is the nearest float, which may
   * be inf.
   */
  public static OptionalDouble parseFloat(String text) {
    String number = Strings.trim(text);
    int start = afterSign(number, 0);
    return switch (number.substring(start)) {
      case "nan" -> OptionalDouble.of(Double.NaN);
      case "inf" ->
          OptionalDouble.of(
              number.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
      default ->
          isDecimal(number, start)
              ? OptionalDouble.of(Double.parseDouble(number))
              : OptionalDouble.empty();
    };
  }

  private static boolean isDecimal(String text, int start) {
    int at = afterDigits(text, start);
    boolean hasDigit = at > start;
    if (text.startsWith(".", at)) {
      int fraction = at + 1;
      at = afterDigits(text, fraction);
      hasDigit |= at > fraction;
    }
    if (text.startsWith("e", at) || text.startsWith("E", at)) {
      return hasDigit && isDigits(text, afterSign(text, at + 1));
    }
    return hasDigit && at == text.length();
  }

  private static boolean isDigits(String text, int from) {
    return from < text.length() && afterDigits(text, from) == text.length();
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  private static int afterSign(String text, int at) {
    return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
  }

  private static String scientific(BigDecimal size, int precision) {
    BigDecimal rounded = rounded(size, precision + 1);
    int power = power(rounded);
    return rounded
            .movePointLeft(power)
            .setScale(precision, RoundingMode.UNNECESSARY)
            .toPlainString()
        + (power < 0 ? "e-" : "e+")
        + (Math.abs(power) < 10 ? "0" : "")
        + Math.abs(power);
  }

  private static BigDecimal rounded(BigDecimal size, int digits) {
    return size.round(new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  /** The power of ten of the first digit. */
  private static int power(BigDecimal size) {
    return size.precision() - size.scale() - 1;
  }

  private static String sign(double x) {
    return Double.doubleToRawLongBits(x) < 0 ? "-" : "";
  }

  private static String notFinite(double x) {
    return Double.isNaN(x) ? "nan" : sign(x) + "inf";
  }
}
