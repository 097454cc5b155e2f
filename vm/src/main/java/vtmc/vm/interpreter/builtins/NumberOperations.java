package vtmc.vm.interpreter.builtins;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import vtmc.vm.interpreter.values.BoundedStrings;
import vtmc.vm.interpreter.values.ValueException;
import vtmc.vm.text.Numbers;

/** The functions on numbers. Where Java's results may differ by machine, they use StrictMath. */
public final class NumberOperations {
  private NumberOperations() {}

  public static long abs(long x) {
    if (x == Long.MIN_VALUE) {
      throw ValueException.of("integer overflow: abs({}) does not fit in an int", x);
    }
    return Math.abs(x);
  }

  public static double abs(double x) {
    return Math.abs(x);
  }

  public static long min(long a, long b) {
    return Math.min(a, b);
  }

  public static double min(double a, double b) {
    return Math.min(a, b);
  }

  public static long max(long a, long b) {
    return Math.max(a, b);
  }

  public static double max(double a, double b) {
    return Math.max(a, b);
  }

  public static long roundingLoss(long n) {
    return n - (long) (double) n;
  }

  public static long wrappingAdd(long a, long b) {
    return a + b;
  }

  public static long wrappingMul(long a, long b) {
    return a * b;
  }

  public static double sqrt(double x) {
    return Math.sqrt(x);
  }

  @TruffleBoundary(allowInlining = true)
  public static double exp(double x) {
    return StrictMath.exp(x);
  }

  @TruffleBoundary(allowInlining = true)
  public static double log(double x) {
    return StrictMath.log(x);
  }

  @TruffleBoundary(allowInlining = true)
  public static double pow(double x, double y) {
    return StrictMath.pow(x, y);
  }

  @TruffleBoundary(allowInlining = true)
  public static double sin(double x) {
    return StrictMath.sin(x);
  }

  @TruffleBoundary(allowInlining = true)
  public static double cos(double x) {
    return StrictMath.cos(x);
  }

  @TruffleBoundary(allowInlining = true)
  public static double tan(double x) {
    return StrictMath.tan(x);
  }

  @TruffleBoundary(allowInlining = true)
  public static double atan2(double y, double x) {
    return StrictMath.atan2(y, x);
  }

  public static long floor(double x) {
    return toInt(Math.floor(x));
  }

  public static long ceil(double x) {
    return toInt(Math.ceil(x));
  }

  /** Adding a half first would round twice, and take the float just below 0.5 up to 1. */
  public static long round(double x) {
    double size = Math.abs(x);
    double whole = Math.floor(size);
    return toInt(Math.copySign(size - whole >= 0.5 ? whole + 1 : whole, x));
  }

  public static long toInt(double x) {
    if (!(x >= -0x1p63 && x < 0x1p63)) {
      throw ValueException.of("{} does not fit in an int", x);
    }
    return (long) x;
  }

  @TruffleBoundary
  public static long toInt(String text) {
    return Numbers.parseInt(text).orElseThrow(() -> unreadable(text, "an int"));
  }

  @TruffleBoundary
  public static double toFloat(String text) {
    return Numbers.parseFloat(text).orElseThrow(() -> unreadable(text, "a float"));
  }

  private static ValueException unreadable(String text, String wanted) {
    return ValueException.of("cannot read {} as {}", BoundedStrings.quote(text), wanted);
  }
}
