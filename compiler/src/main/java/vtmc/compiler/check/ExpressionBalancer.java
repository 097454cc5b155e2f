package vtmc.compiler.check;

import java.util.List;
import java.util.function.BinaryOperator;
import vtmc.compiler.program.Expr;

/** Keeps the expressions that the checker makes shallow, however long the lists they come from. */
final class ExpressionBalancer {
  private ExpressionBalancer() {}

  /** Joins one or more operands, in order, with an associative operation. */
  static Expr balanced(List<Expr> operands, BinaryOperator<Expr> join) {
    int half = operands.size() / 2;
    return half == 0
        ? operands.getFirst()
        : join.apply(
            balanced(operands.subList(0, half), join),
            balanced(operands.subList(half, operands.size()), join));
  }
}
