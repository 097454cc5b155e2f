package vtmc.vm.interpreter.nodes;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.values.Arithmetic;
import vtmc.vm.interpreter.values.Checks;
import vtmc.vm.interpreter.values.Kind;
import vtmc.vm.interpreter.values.Range;
import vtmc.vm.interpreter.values.Refusal;

/** Expressions that work out a value from others. */
final class Operators {
  private Operators() {}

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
    private final Calculation calculation;
    @Child private ExprNode left;
    @Child private ExprNode right;

    Binary(Calculation calculation, ExprNode left, ExprNode right) {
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
    private final Kind kind;
    private final Site site;
    @Child private ExprNode operand;

    Negate(Kind kind, ExprNode operand, Site site) {
      this.kind = kind;
      this.operand = operand;
      this.site = site;
    }

    @Override
    Object execute(VirtualFrame frame) {
      if (kind == Kind.DOUBLE) {
        return -operand.executeDouble(frame);
      }
      try {
        return Arithmetic.negate(operand.executeLong(frame));
      } catch (Refusal refusal) {
        throw site.fault(frame, refusal);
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
    private final Site site;
    @Child private ExprNode optional;

    Unwrap(ExprNode optional, Site site) {
      this.optional = optional;
      this.site = site;
    }

    @Override
    Object execute(VirtualFrame frame) {
      Object value = optional.execute(frame);
      try {
        Checks.present(value);
      } catch (Refusal refusal) {
        throw site.fault(frame, refusal);
      }
      return requireNonNull(value);
    }
  }

  static final class Conditional extends ExprNode {
    private final Branch branch;
    @Child private ExprNode condition;
    @Child private ExprNode then;
    @Child private ExprNode otherwise;

    Conditional(Branch branch, ExprNode condition, ExprNode then, ExprNode otherwise) {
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
      return Site.context(frame).now();
    }
  }
}
