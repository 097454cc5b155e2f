package vtmc.compiler.check;

import java.util.List;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;
import vtmc.compiler.syntax.Declaration;

/**
 * Fills in the parameters of the library that a program cannot see. They come last, and their names
 * begin with {@code _}.
 *
 * <p>{@code _site} is the number of the call, by which a warning finds its line. {@code _rest} is
 * what the {@code priority} has lost if it was an int that no float holds, so that all ints keep
 * their order.
 */
final class HiddenArguments {
  private static final String REST = "_rest";

  private final Span call;
  private final Scope scope;
  private Expr rest = ExpressionChecker.constant(0L);

  HiddenArguments(Span call, Scope scope) {
    this.call = call;
    this.scope = scope;
  }

  /** Whether a parameter is the priority of a call that has a {@code _rest}. */
  static boolean isSplit(List<Declaration.Parameter> parameters, int index) {
    return parameters.get(index).name().text().equals("priority")
        && parameters.getLast().isHidden()
        && parameters.getLast().name().text().equals(REST);
  }

  /** Gives the priority back, and keeps what it takes to work out the rest. */
  Expr split(Expr priority) {
    if (priority.type() != Basic.INT) {
      return priority;
    }
    if (priority instanceof Expr.Constant(Long number, _)) {
      rest = ExpressionChecker.constant(number - (long) number.doubleValue());
      return priority;
    }
    Expr.LocalVariable held = scope.frame().temporary(Basic.INT);
    rest = new Expr.BuiltinCall(Builtin.ROUNDING_LOSS, List.of(held), Basic.INT, call);
    return new Expr.Sequence(new Stmt.Initialize(held, priority), held);
  }

  Expr value(Declaration.Parameter parameter) {
    return parameter.name().text().equals(REST)
        ? rest
        : ExpressionChecker.constant((long) scope.context().number(call));
  }
}
