package vtmc.vm.interpreter.nodes;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.values.Arithmetic;
import vtmc.vm.interpreter.values.Range;
import vtmc.vm.interpreter.values.RuntimeChecks;
import vtmc.vm.interpreter.values.ValueException;
import vtmc.vm.interpreter.values.ValueKind;

/** Expressions that work out a value from others. */
final class OperatorNodes {
  private OperatorNodes() {}

  static final class Constant extends ExprNode {
    private final @Nullable Object value;

    Constant(@Nullable Object value) {
      this.value = value;
    }

    @Override
    @Nullable Object execute(VirtualFrame frame) {
      return value;
    }
  }

  static final class Binary extends ExprNode {
    private final BinaryOperation calculation;
    @Child private ExprNode left;
    @Child private ExprNode right;

    Binary(BinaryOperation calculation, ExprNode left, ExprNode right) {
      this.calculation = calculation;
      this.left = left;
      this.right = right;
    }

    @Override
    Object execute(VirtualFrame frame) {
      return calculation.apply(frame, left.executeValue(frame), right.executeValue(frame));
    }

    @Override
    long executeLong(VirtualFrame frame) {
      return calculation.ints(frame, left.executeLong(frame), right.executeLong(frame));
    }

    @Override
    double executeDouble(VirtualFrame frame) {
      return calculation.floats(left.executeDouble(frame), right.executeDouble(frame));
    }
  }

  static final class Negate extends ExprNode {
    private final ValueKind kind;
    private final CodeSite site;
    @Child private ExprNode operand;

    Negate(ValueKind kind, ExprNode operand, CodeSite site) {
      this.kind = kind;
      this.operand = operand;
      this.site = site;
    }

    @Override
    Object execute(VirtualFrame frame) {
      if (kind == ValueKind.DOUBLE) {
        return -operand.executeDouble(frame);
      }
      try {
        return Arithmetic.negate(operand.executeLong(frame));
      } catch (ValueException error) {
        throw site.fault(frame, error);
      }
    }
  }

  static final class Widen extends ExprNode {
    @Child private ExprNode operand;

    Widen(ExprNode operand) {
      this.operand = operand;
    }

    @Override
    Object execute(VirtualFrame frame) {
      return executeDouble(frame);
    }

    @Override
    double executeDouble(VirtualFrame frame) {
      return (double) operand.executeLong(frame);
    }
  }

  static final class RangeEnd extends ExprNode {
    private final boolean last;
    @Child private ExprNode range;

    RangeEnd(ExprNode range, boolean last) {
      this.range = range;
      this.last = last;
    }

    @Override
    Object execute(VirtualFrame frame) {
      return ((Range) range.executeValue(frame)).end(last);
    }
  }

  static final class Unwrap extends ExprNode {
    private final CodeSite site;
    @Child private ExprNode optional;

    Unwrap(ExprNode optional, CodeSite site) {
      this.optional = optional;
      this.site = site;
    }

    @Override
    Object execute(VirtualFrame frame) {
      Object value = optional.execute(frame);
      try {
        RuntimeChecks.present(value);
      } catch (ValueException error) {
        throw site.fault(frame, error);
      }
      return requireNonNull(value);
    }
  }

  static final class Conditional extends ExprNode {
    private final BranchCounts branch;
    @Child private ExprNode condition;
    @Child private ExprNode then;
    @Child private ExprNode otherwise;

    Conditional(BranchCounts branch, ExprNode condition, ExprNode then, ExprNode otherwise) {
      this.branch = branch;
      this.condition = condition;
      this.then = then;
      this.otherwise = otherwise;
    }

    private boolean holds(VirtualFrame frame) {
      return branch.profile(condition.executeBoolean(frame));
    }

    @Override
    @Nullable Object execute(VirtualFrame frame) {
      return holds(frame) ? then.execute(frame) : otherwise.execute(frame);
    }

    @Override
    long executeLong(VirtualFrame frame) {
      return holds(frame) ? then.executeLong(frame) : otherwise.executeLong(frame);
    }

    @Override
    double executeDouble(VirtualFrame frame) {
      return holds(frame) ? then.executeDouble(frame) : otherwise.executeDouble(frame);
    }

    @Override
    boolean executeBoolean(VirtualFrame frame) {
      return holds(frame) ? then.executeBoolean(frame) : otherwise.executeBoolean(frame);
    }
  }

  static final class Sequence extends ExprNode {
    @Child private StmtNode first;
    @Child private ExprNode result;

    Sequence(StmtNode first, ExprNode result) {
      this.first = first;
      this.result = result;
    }

    @Override
    @Nullable Object execute(VirtualFrame frame) {
      first.execute(frame);
      return result.execute(frame);
    }
  }

  static final class Now extends ExprNode {
    @Override
    Object execute(VirtualFrame frame) {
      return CodeSite.context(frame).now();
    }
  }
}
