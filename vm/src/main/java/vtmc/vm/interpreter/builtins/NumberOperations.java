package vtmc.vm.interpreter.builtins;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.values.Refusal;
import vtmc.vm.interpreter.values.Texts;
import vtmc.vm.text.Numbers;

/** The functions on numbers. Where Java's results may differ by machine, they use StrictMath. */
final class NumberOperations {
  private NumberOperations() {}

  static Operation of(Expr.BuiltinCall call, Site site) {
    Type operand = call.arguments().getFirst().type();
    if (operand == Basic.STRING) {
      boolean integer = call.builtin() == Builtin.INT;
      return (_, a) -> parse(a.text(0), integer);
    }
    return operand == Basic.INT ? onInts(call.builtin(), site) : onFloats(call.builtin(), site);
  }

  private static Operation onInts(Builtin builtin, Site site) {
    return switch (builtin) {
      case ABS ->
          (frame, a) -> {
            long value = a.integer(0);
            if (value == Long.MIN_VALUE) {
              throw site.fault(frame, "integer overflow: abs({}) does not fit in an int", value);
            }
            return Math.abs(value);
          };
      case MIN -> (_, a) -> Math.min(a.integer(0), a.integer(1));
      case MAX -> (_, a) -> Math.max(a.integer(0), a.integer(1));
      case WRAPPING_ADD -> (_, a) -> a.integer(0) + a.integer(1);
      case WRAPPING_MUL -> (_, a) -> a.integer(0) * a.integer(1);
      default -> throw new IllegalArgumentException(builtin.declared());
    };
  }

  private static Operation onFloats(Builtin builtin, Site site) {
    return switch (builtin) {
      case ABS -> (_, a) -> Math.abs(a.real(0));
      case MIN -> (_, a) -> Math.min(a.real(0), a.real(1));
      case MAX -> (_, a) -> Math.max(a.real(0), a.real(1));
      case SQRT -> (_, a) -> Math.sqrt(a.real(0));
      case EXP, LOG, SIN, COS, TAN -> (_, a) -> strict(builtin, a.real(0), 0);
      case POW, ATAN2 -> (_, a) -> strict(builtin, a.real(0), a.real(1));
      case FLOOR -> (frame, a) -> toInt(frame, site, Math.floor(a.real(0)));
      case CEIL -> (frame, a) -> toInt(frame, site, Math.ceil(a.real(0)));
      case ROUND -> (frame, a) -> toInt(frame, site, round(a.real(0)));
      case INT -> (frame, a) -> toInt(frame, site, a.real(0));
      default -> throw new IllegalArgumentException(builtin.declared());
    };
  }

  @TruffleBoundary(allowInlining = true)
  private static double strict(Builtin builtin, double x, double y) {
    return switch (builtin) {
      case EXP -> StrictMath.exp(x);
      case LOG -> StrictMath.log(x);
      case SIN -> StrictMath.sin(x);
      case COS -> StrictMath.cos(x);
      case TAN -> StrictMath.tan(x);
      case POW -> StrictMath.pow(x, y);
      default -> StrictMath.atan2(x, y);
    };
  }

  /** Adding a half first would round twice, and take the float just below 0.5 up to 1. */
  private static double round(double x) {
    double size = Math.abs(x);
    double whole = Math.floor(size);
    return Math.copySign(size - whole >= 0.5 ? whole + 1 : whole, x);
  }

  private static long toInt(VirtualFrame frame, Site site, double x) {
    if (!(x >= -0x1p63 && x < 0x1p63)) {
      throw site.fault(frame, "{} does not fit in an int", x);
    }
    return (long) x;
  }

  @TruffleBoundary
  private static Object parse(String text, boolean integer) {
    if (integer) {
      return Numbers.parseInt(text).orElseThrow(() -> unreadable(text, "an int"));
    }
    return Numbers.parseFloat(text).orElseThrow(() -> unreadable(text, "a float"));
  }

  private static Refusal unreadable(String text, String wanted) {
    return Refusal.of("cannot read " + Texts.quote(text) + " as " + wanted);
  }
}
