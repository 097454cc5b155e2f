package vtmc.vm.interpreter.bytecode;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Operands;
import vtmc.compiler.program.Type;
import vtmc.vm.interpreter.builtins.StatisticOperations;
import vtmc.vm.interpreter.runtime.CodeForm;
import vtmc.vm.interpreter.runtime.GlobalCell;
import vtmc.vm.interpreter.runtime.TaskContext;
import vtmc.vm.interpreter.runtime.Thresholds;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.ValueKind;
import vtmc.vm.memory.Total;
import vtmc.vm.stats.Counter;

/**
 * Writes reads of totals. One that is only compared tells its total the bound, and is then undone
 * only if the outcome changes.
 */
final class TotalWriter {
  private final MethodWriter method;
  private final Assembler out;

  TotalWriter(MethodWriter method) {
    this.method = method;
    this.out = method.out;
  }

  void read(Expr.GlobalVariable total) {
    read(total, source(total), () -> out.code.loadConstant(Total.EXACT));
  }

  /** Pushes both operands of a comparison and gives true, if one of them is a total. */
  boolean pushOperands(Expr.Compare comparison) {
    Expr left = totalIn(comparison.left());
    boolean onLeft = left != null && onlyReads(comparison.right());
    Expr total = onLeft ? left : totalIn(comparison.right());
    if (total == null || !onlyReads(comparison.left()) || !onlyReads(comparison.right())) {
      return false;
    }
    Expr other = onLeft ? comparison.right() : comparison.left();
    Runnable source = onLeft ? source(total) : null;
    Runnable bound = method.hold(other);
    source = source == null ? source(total) : source;
    boolean strict =
        switch (comparison.relation()) {
          case GREATER, LESS_OR_EQUAL -> onLeft;
          case LESS, GREATER_OR_EQUAL -> !onLeft;
        };
    boolean widened = !total.type().equals(other.type());
    if (!onLeft) {
      bound.run();
    }
    read(total, source, () -> threshold(bound, other.type(), widened, strict));
    if (widened) {
      out.code.l2d();
    }
    if (onLeft) {
      bound.run();
    }
    return true;
  }

  private @Nullable Expr totalIn(Expr operand) {
    Expr read = operand instanceof Expr.Widen(Expr inner) ? inner : operand;
    return method.routes().isTotal(read) || isCounterValue(read) ? read : null;
  }

  private boolean isCounterValue(Expr expression) {
    return method.routes().form().mode() == CodeForm.Mode.EVENTS
        && expression instanceof Expr.BuiltinCall call
        && call.builtin() == Builtin.COUNTER_VALUE;
  }

  /** Whether it changes nothing and holds no statement, so that it may come before the total. */
  private boolean onlyReads(Expr expression) {
    return (expression instanceof Expr.Strict
            || expression instanceof Expr.Place
            || isCounterValue(expression))
        && Operands.of(expression).stream().allMatch(this::onlyReads);
  }

  /** Finds the counter or the variable's holder, which may fail, and gives what pushes it. */
  private Runnable source(Expr total) {
    return total instanceof Expr.GlobalVariable variable
        ? method.places.holder(variable)
        : method.hold(((Expr.BuiltinCall) total).arguments().getFirst());
  }

  private void read(Expr total, Runnable source, Runnable threshold) {
    method.context();
    source.run();
    if (total instanceof Expr.GlobalVariable variable) {
      out.code.loadConstant(
          method.generator.symbols().storage().cell(variable.global()).slot().index());
      out.object(ValueKind.of(total.type()));
      out.callVirtual(GlobalCell.Holder.class, "total", Total.class, int.class, ValueKind.class);
      threshold.run();
      out.callVirtual(StateAccess.class, "read", long.class, Total.class, long.class);
      out.fromSlot(JvmTypes.of(total.type()));
    } else {
      threshold.run();
      out.callStatic(
          StatisticOperations.class,
          "valueAgainst",
          long.class,
          TaskContext.class,
          Counter.class,
          long.class);
    }
  }

  private void threshold(Runnable bound, Type type, boolean widened, boolean strict) {
    Class<?> held = JvmTypes.of(type);
    bound.run();
    out.code.loadConstant(strict ? 1 : 0);
    String name = held == long.class ? "ofInt" : widened ? "ofWidened" : "ofFloat";
    out.callStatic(Thresholds.class, name, long.class, held, boolean.class);
  }
}
