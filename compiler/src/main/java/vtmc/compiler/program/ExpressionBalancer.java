package vtmc.compiler.program;

import java.util.List;
import java.util.function.BinaryOperator;

/** Keeps the code that the compiler makes shallow, however long the lists that it comes from. */
public final class ExpressionBalancer {
  /** More choices than this are split in halves. */
  private static final int LONGEST_CHAIN = 64;

  /** A statement or an expression, and its test, which may be evaluated more than once. */
  public record Choice<T>(Expr test, T body) {}

  /** The constructor of {@link Stmt.If} or of {@link Expr.If}. */
  public interface IfMaker<T> {
    T of(Expr test, T then, T otherwise);
  }

  private ExpressionBalancer() {}

  /** Joins one or more operands, in order, with an associative operation. */
  public static Expr balanced(List<Expr> operands, BinaryOperator<Expr> join) {
    int half = operands.size() / 2;
    return half == 0
        ? operands.getFirst()
        : join.apply(
            balanced(operands.subList(0, half), join),
            balanced(operands.subList(half, operands.size()), join));
  }

  /** The first choice whose test holds, or else {@code otherwise}. */
  public static <T> T choose(List<Choice<T>> choices, T otherwise, IfMaker<T> maker) {
    if (choices.size() > LONGEST_CHAIN) {
      List<Choice<T>> first = choices.subList(0, choices.size() / 2);
      return maker.of(
          balanced(first.stream().map(Choice::test).toList(), Expr.Or::new),
          choose(first.subList(0, first.size() - 1), first.getLast().body(), maker),
          choose(choices.subList(first.size(), choices.size()), otherwise, maker));
    }
    T rest = otherwise;
    for (Choice<T> choice : choices.reversed()) {
      rest = maker.of(choice.test(), choice.body(), rest);
    }
    return rest;
  }
}
