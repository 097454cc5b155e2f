package vtmc.compiler.check;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import vtmc.compiler.syntax.Arm;
import vtmc.compiler.syntax.Expression;

/** Takes expressions apart. */
final class Subexpressions {
  private Subexpressions() {}

  /** The expressions that stand directly inside this one, and are evaluated with it. */
  static List<Expression> of(Expression expression) {
    return switch (expression) {
      case Expression.Invalid _,
          Expression.Literal _,
          Expression.None _,
          Expression.Self _,
          Expression.FunctionValue _,
          Expression.Reference _ ->
          List.of();
      case Expression.Interpolation e -> e.pieces().stream().map(Expression.Piece::value).toList();
      case Expression.Unary e -> List.of(e.operand());
      case Expression.Binary e -> List.of(e.left(), e.right());
      case Expression.Member e -> List.of(e.owner());
      case Expression.Index e -> List.of(e.collection(), e.index());
      case Expression.Unwrap e -> List.of(e.optional());
      case Expression.Call e ->
          Stream.concat(
                  Stream.of(e.callee()), e.arguments().stream().map(Expression.Argument::value))
              .toList();
      case Expression.ListLiteral e -> e.elements();
      case Expression.Comprehension e ->
          Stream.<Expression>of(e.key(), e.element(), e.source(), e.filter())
              .filter(Objects::nonNull)
              .toList();
      case Expression.MapLiteral e ->
          Stream.concat(e.keys().stream(), e.values().stream()).toList();
      case Expression.Tuple e -> e.elements();
      case Expression.TuplePart e -> List.of(e.tuple());
      case Expression.Narrowing e -> List.of(e.value());
      case Expression.Match e ->
          Stream.concat(Stream.of(e.subject()), e.arms().stream().map(Arm::body)).toList();
      case Expression.Conditional e -> List.of(e.condition().value(), e.then(), e.otherwise());
      case Expression.Schedule e ->
          Stream.<Expression>of(e.call(), e.time(), e.priority()).filter(Objects::nonNull).toList();
    };
  }
}
