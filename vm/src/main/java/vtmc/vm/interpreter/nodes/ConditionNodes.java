package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Type;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.Equality;
import vtmc.vm.interpreter.values.ValueKind;
import vtmc.vm.text.Strings;

/** Expressions that give a bool. */
final class ConditionNodes {
  private ConditionNodes() {}

  abstract static class Condition extends ExprNode {
    @Override
    final Object execute(VirtualFrame frame) {
      return executeBoolean(frame);
    }

    @Override
    abstract boolean executeBoolean(VirtualFrame frame);
  }

  static final class Compare extends Condition {
    private final Expr.Relation relation;
    private final ValueKind kind;
    @Child private ExprNode left;
    @Child private ExprNode right;

    Compare(Expr.Relation relation, ValueKind kind, ExprNode left, ExprNode right) {
      this.relation = relation;
      this.kind = kind;
      this.left = left;
      this.right = right;
    }

    @Override
    boolean executeBoolean(VirtualFrame frame) {
      return switch (kind) {
        case LONG -> ints(left.executeLong(frame), right.executeLong(frame));
        case DOUBLE -> floats(left.executeDouble(frame), right.executeDouble(frame));
        default -> ints(order(left.executeValue(frame), right.executeValue(frame)), 0);
      };
    }

    private boolean ints(long a, long b) {
      return switch (relation) {
        case LESS -> a < b;
        case LESS_OR_EQUAL -> a <= b;
        case GREATER -> a > b;
        case GREATER_OR_EQUAL -> a >= b;
      };
    }

    private boolean floats(double a, double b) {
      return switch (relation) {
        case LESS -> a < b;
        case LESS_OR_EQUAL -> a <= b;
        case GREATER -> a > b;
        case GREATER_OR_EQUAL -> a >= b;
      };
    }

    @TruffleBoundary
    private static int order(Object a, Object b) {
      return Strings.compare((String) a, (String) b);
    }
  }

  static final class Equal extends Condition {
    private final ValueKind kind;
    private final Equality equality;
    private final CodeSite site;
    @Child private ExprNode left;
    @Child private ExprNode right;

    Equal(Type type, ExprNode left, ExprNode right, CodeSite site) {
      this.kind = ValueKind.of(type);
      this.equality = new Equality(type);
      this.left = left;
      this.right = right;
      this.site = site;
    }

    @Override
    boolean executeBoolean(VirtualFrame frame) {
      return kind == ValueKind.LONG
          ? left.executeLong(frame) == right.executeLong(frame)
          : equality.equal(site.access(frame), left.execute(frame), right.execute(frame));
    }
  }

  static final class Not extends Condition {
    @Child private ExprNode operand;

    Not(ExprNode operand) {
      this.operand = operand;
    }

    @Override
    boolean executeBoolean(VirtualFrame frame) {
      return !operand.executeBoolean(frame);
    }
  }

  static final class IsNone extends Condition {
    @Child private ExprNode optional;

    IsNone(ExprNode optional) {
      this.optional = optional;
    }

    @Override
    boolean executeBoolean(VirtualFrame frame) {
      return optional.execute(frame) == null;
    }
  }

  static final class Is extends Condition {
    private final EntityType wanted;
    @Child private ExprNode entity;

    Is(ExprNode entity, EntityType wanted) {
      this.entity = entity;
      this.wanted = wanted;
    }

    @Override
    boolean executeBoolean(VirtualFrame frame) {
      return ((Entity) entity.executeValue(frame)).isA(wanted);
    }
  }
}
