package vtmc.vm.interpreter.values;

/**
 * The operators that are more than one instruction. Those on ints throw a {@link ValueException}
 * where there is no result. Overflow is found by hand, because the JVM's exact operations throw
 * compiled code away each time, and speculation may overflow often.
 */
public final class Arithmetic {
  private Arithmetic() {}

  public static long add(long a, long b) {
    long sum = a + b;
    if (((a ^ sum) & (b ^ sum)) < 0) {
      throw overflow(a, "+", b);
    }
    return sum;
  }

  public static long subtract(long a, long b) {
    long difference = a - b;
    if (((a ^ b) & (a ^ difference)) < 0) {
      throw overflow(a, "-", b);
    }
    return difference;
  }

  public static long multiply(long a, long b) {
    long product = a * b;
    if (Math.multiplyHigh(a, b) != product >> 63) {
      throw overflow(a, "*", b);
    }
    return product;
  }

  public static long negate(long a) {
    if (a == Long.MIN_VALUE) {
      throw ValueException.of("integer overflow: -({}) does not fit in an int", a);
    }
    return -a;
  }

  public static long floorDivide(long a, long b) {
    if (a == Long.MIN_VALUE && b == -1) {
      throw overflow(a, "div", b);
    }
    return Math.floorDiv(a, divisor(b));
  }

  /** Rounds the exact quotient down, not the rounded one, so that it agrees with {@code %}. */
  public static double floorDivide(double a, double b) {
    double rest = a % b;
    if (Double.isNaN(rest)) {
      return a / b;
    }
    double quotient = Math.rint((a - rest) / b);
    if (rest != 0 && (rest < 0) != (b < 0)) {
      quotient--;
    }
    return quotient == 0 ? Math.copySign(0, a / b) : quotient;
  }

  public static long modulo(long a, long b) {
    return Math.floorMod(a, divisor(b));
  }

  public static double modulo(double a, double b) {
    double rest = a % b;
    if (rest == 0) {
      return Math.copySign(0, b);
    }
    return (rest < 0) == (b < 0) ? rest : rest + b;
  }

  public static long shiftLeft(long a, long count) {
    return shiftsAllOut(count) ? 0 : a << count;
  }

  public static long shiftRight(long a, long count) {
    return shiftsAllOut(count) ? a >> 63 : a >> count;
  }

  public static long shiftRightUnsigned(long a, long count) {
    return shiftsAllOut(count) ? 0 : a >>> count;
  }

  private static boolean shiftsAllOut(long count) {
    if (count < 0) {
      throw ValueException.of("cannot shift by the negative count {}", count);
    }
    return count >= Long.SIZE;
  }

  private static long divisor(long b) {
    if (b == 0) {
      throw ValueException.of("division by zero");
    }
    return b;
  }

  private static ValueException overflow(long a, String sign, long b) {
    return ValueException.of("integer overflow: {} {} {} does not fit in an int", a, sign, b);
  }
}
