package vtmc.compiler.check;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;
import vtmc.compiler.syntax.Expression;

/** Checks list literals, comprehensions, indexing, and what loops go through. */
final class ListChecker {
  private ListChecker() {}

  private static @Nullable Type elementHint(@Nullable Type hint) {
    return hint != null && TypeFacts.present(hint) instanceof Type.ListOf list
        ? list.element()
        : null;
  }

  static Expr literal(Expression.ListLiteral list, @Nullable Type hint, Scope scope) {
    Type wanted = elementHint(hint);
    Type type = wanted == null ? TypeFacts.UNKNOWN : wanted;
    List<Expr> elements = new ArrayList<>();
    for (Expression element : list.elements()) {
      List<Expression> rest = list.elements().subList(elements.size() + 1, list.elements().size());
      Expr value =
          RemainingErrors.before(
              () -> ExpressionChecker.value(element, wanted, scope), rest, scope);
      if (wanted == null) {
        Type sofar = type;
        type =
            RemainingErrors.before(
                () -> Conversions.meet(sofar, value, element.span(), scope), rest, scope);
      }
      elements.add(value);
    }
    for (int i = 0; i < elements.size(); i++) {
      elements.set(
          i, Conversions.require(elements.get(i), type, list.elements().get(i).span(), scope));
    }
    return new Expr.NewList(elements, listOf(type, list.span(), scope), list.span());
  }

  private static Type.ListOf listOf(Type element, Span span, Scope scope) {
    if (TypeFacts.size(List.of(element)) > TypeFacts.LARGEST) {
      throw scope.errors().report(span, "the type of this list is nested too deeply", "");
    }
    return new Type.ListOf(element);
  }

  static Expr comprehension(Expression.Comprehension list, @Nullable Type hint, Scope scope) {
    Expr source = CheckAbandoned.attempt(() -> source(list.source(), scope));
    Scope inner = scope.inner();
    Local variable =
        inner.declare(list.variable(), source == null ? null : itemOf(source), Scope.Kind.BOUND);
    Expression filter = list.filter();
    Expr keep =
        filter == null
            ? null
            : RemainingErrors.before(
                () -> ExpressionChecker.expect(filter, Basic.BOOL, inner), list.element(), inner);
    Type wanted = elementHint(hint);
    Expr element =
        wanted == null
            ? ExpressionChecker.definite(list.element(), inner)
            : ExpressionChecker.expect(list.element(), wanted, inner);
    Type.ListOf type = listOf(element.type(), list.span(), scope);
    Expr.LocalVariable result = scope.frame().temporary(type);
    Stmt collect =
        new Stmt.Evaluate(
            new Expr.BuiltinCall(
                Builtin.COLLECT, List.of(result, element), Basic.VOID, list.span()));
    Stmt body = keep == null ? collect : new Stmt.If(keep, collect, StatementChecker.NOTHING);
    return new Expr.Sequence(
        new Stmt.Block(
            List.of(
                new Stmt.Initialize(result, new Expr.NewList(List.of(), type, list.span())),
                new Stmt.For(
                    CheckAbandoned.ifAbsent(variable),
                    CheckAbandoned.ifAbsent(source),
                    body,
                    list.source().span()))),
        result);
  }

  /** What a {@code for} goes through. */
  static Expr source(Expression expression, Scope scope) {
    Expr source = ExpressionChecker.definite(expression, scope);
    Type type = source.type();
    if (type == Basic.RANGE || type instanceof Type.ListOf) {
      return source;
    }
    String advice =
        type instanceof Type.MapOf
            ? "go through its `keys()` or `values()`"
            : type == Basic.INT ? "count with a range, as in `0..n`" : NameSuggestions.toOpen(type);
    throw scope
        .errors()
        .unsuited(expression.span(), "`for` needs a range or a list, not " + type, advice, type);
  }

  static Type itemOf(Expr source) {
    return source.type() instanceof Type.ListOf list ? list.element() : Basic.INT;
  }

  static Expr.Element element(Expression.Index index, Scope scope) {
    Expr collection =
        RemainingErrors.before(
            () -> ExpressionChecker.definite(index.collection(), scope), index.index(), scope);
    Type type = collection.type();
    if (type instanceof Type.ListOf list) {
      Expr position = ExpressionChecker.expect(index.index(), Basic.INT, scope);
      return new Expr.Element(collection, position, list.element(), index.span());
    }
    if (type instanceof Type.MapOf map) {
      Expr key = ExpressionChecker.expect(index.index(), map.key(), scope);
      return new Expr.Element(collection, key, map.value(), index.span());
    }
    String advice = type == Basic.STRING ? "use `slice(from, to)`" : NameSuggestions.toOpen(type);
    throw scope
        .errors()
        .unsuited(index.span(), "`[ ]` needs a list or a map, not " + type, advice, type);
  }
}
