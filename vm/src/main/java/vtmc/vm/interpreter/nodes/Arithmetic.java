package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import vtmc.compiler.program.Operator;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.values.Kind;
import vtmc.vm.interpreter.values.Refusal;
import vtmc.vm.interpreter.values.Texts;

/**
 * The binary operators. Overflow is found by hand, because the JVM's exact operations throw
 * compiled code away each time, and speculation may overflow often.
 */
final class Arithmetic {
  static final String OVERFLOW = "integer overflow: {} {} {} does not fit in an int";

  private final Operator operator;
  private final Kind kind;
  private final Site site;

  Arithmetic(Operator operator, Kind kind, Site site) {
    this.operator = operator;
    this.kind = kind;
    this.site = site;
  }

  Object apply(VirtualFrame frame, Object a, Object b) {
    return switch (kind) {
      case LONG -> ints(frame, (long) a, (long) b);
      case DOUBLE -> floats((double) a, (double) b);
      case BOOLEAN -> ints(frame, kind.toWord(a), kind.toWord(b)) != 0;
      case OBJECT, OPTIONAL -> strings(frame, (String) a, (String) b);
    };
  }

  long ints(VirtualFrame frame, long a, long b) {
    return switch (operator) {
      case ADD -> {
        long sum = a + b;
        yield exact(frame, ((a ^ sum) & (b ^ sum)) >= 0, sum, a, "+", b);
      }
      case SUBTRACT -> {
        long difference = a - b;
        yield exact(frame, ((a ^ b) & (a ^ difference)) >= 0, difference, a, "-", b);
      }
      case MULTIPLY -> {
        long product = a * b;
        yield exact(frame, Math.multiplyHigh(a, b) == product >> 63, product, a, "*", b);
      }
      case FLOOR_DIVIDE -> {
        long quotient = Math.floorDiv(a, divisor(frame, b));
        yield exact(frame, a != Long.MIN_VALUE || b != -1, quotient, a, "div", b);
      }
      case MODULO -> Math.floorMod(a, divisor(frame, b));
      case BIT_AND -> a & b;
      case BIT_OR -> a | b;
      case BIT_XOR -> a ^ b;
      case SHIFT_LEFT -> shiftsAllOut(frame, b) ? 0 : a << b;
      case SHIFT_RIGHT -> shiftsAllOut(frame, b) ? a >> 63 : a >> b;
      case SHIFT_RIGHT_UNSIGNED -> shiftsAllOut(frame, b) ? 0 : a >>> b;
      case DIVIDE -> throw CompilerDirectives.shouldNotReachHere();
    };
  }

  double floats(double a, double b) {
    return switch (operator) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case FLOOR_DIVIDE -> floorDivide(a, b);
      case MODULO -> modulo(a, b);
      default -> throw CompilerDirectives.shouldNotReachHere();
    };
  }

  private String strings(VirtualFrame frame, String a, String b) {
    try {
      return Texts.join(site.access(frame), new String[] {a, b});
    } catch (Refusal refusal) {
      throw site.fault(frame, refusal);
    }
  }

  private long exact(VirtualFrame frame, boolean fits, long result, long a, String sign, long b) {
    if (!fits) {
      throw site.fault(frame, OVERFLOW, a, sign, b);
    }
    return result;
  }

  private long divisor(VirtualFrame frame, long b) {
    if (b == 0) {
      throw site.fault(frame, "division by zero");
    }
    return b;
  }

  private boolean shiftsAllOut(VirtualFrame frame, long count) {
    if (count < 0) {
      throw site.fault(frame, "cannot shift by the negative count {}", count);
    }
    return count >= Long.SIZE;
  }

  private static double modulo(double a, double b) {
    double rest = a % b;
    if (rest == 0) {
      return Math.copySign(0, b);
    }
    return (rest < 0) == (b < 0) ? rest : rest + b;
  }

  /** Rounds the exact quotient down, not the rounded one, so that it agrees with {@code %}. */
  private static double floorDivide(double a, double b) {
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
}
