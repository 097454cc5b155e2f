package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.frame.VirtualFrame;
import vtmc.compiler.program.Operator;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.values.Arithmetic;
import vtmc.vm.interpreter.values.BoundedStrings;
import vtmc.vm.interpreter.values.ValueException;
import vtmc.vm.interpreter.values.ValueKind;

/** One use of a binary operator, on operands of one kind. */
final class BinaryOperation {
  private final Operator operator;
  private final ValueKind kind;
  private final CodeSite site;

  BinaryOperation(Operator operator, ValueKind kind, CodeSite site) {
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
    try {
      return switch (operator) {
        case ADD -> Arithmetic.add(a, b);
        case SUBTRACT -> Arithmetic.subtract(a, b);
        case MULTIPLY -> Arithmetic.multiply(a, b);
        case FLOOR_DIVIDE -> Arithmetic.floorDivide(a, b);
        case MODULO -> Arithmetic.modulo(a, b);
        case BIT_AND -> a & b;
        case BIT_OR -> a | b;
        case BIT_XOR -> a ^ b;
        case SHIFT_LEFT -> Arithmetic.shiftLeft(a, b);
        case SHIFT_RIGHT -> Arithmetic.shiftRight(a, b);
        case SHIFT_RIGHT_UNSIGNED -> Arithmetic.shiftRightUnsigned(a, b);
        case DIVIDE -> throw CompilerDirectives.shouldNotReachHere();
      };
    } catch (ValueException error) {
      throw site.fault(frame, error);
    }
  }

  double floats(double a, double b) {
    return switch (operator) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case FLOOR_DIVIDE -> Arithmetic.floorDivide(a, b);
      case MODULO -> Arithmetic.modulo(a, b);
      default -> throw CompilerDirectives.shouldNotReachHere();
    };
  }

  private String strings(VirtualFrame frame, String a, String b) {
    try {
      return BoundedStrings.concat(a, b, site.access(frame));
    } catch (ValueException error) {
      throw site.fault(frame, error);
    }
  }
}
