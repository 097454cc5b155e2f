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
import vtmc.compiler.syntax.Binder;
import vtmc.compiler.syntax.Expression;

/** Checks list literals, comprehensions, indexing, and what loops go through. */
final class ListChecker {
  private ListChecker() {}

  private static @Nullable Type elementHint(@Nullable Type hint) {
    return hint != null && Type.present(hint) instanceof Type.ListOf list ? list.element() : null;
  }

  static Expr literal(Expression.ListLiteral list, @Nullable Type hint, Scope scope) {
    Items items = items(list.elements(), elementHint(hint), scope);
    return new Expr.NewList(items.values(), listOf(items.type(), list.span(), scope), list.span());
  }

  /** The values in a literal, all of one type. */
  record Items(List<Expr> values, Type type) {}

  /** Converts the items to the type that is wanted, or else to the one at which they meet. */
  static Items items(List<Expression> written, @Nullable Type wanted, Scope scope) {
    List<Expr> values = new ArrayList<>();
    for (Expression item : written) {
      List<Expression> rest = written.subList(values.size() + 1, written.size());
      values.add(
          RemainingErrors.before(() -> ExpressionChecker.stored(item, wanted, scope), rest, scope));
    }
    Type type = wanted == null ? Conversions.meet(values, written, scope) : wanted;
    for (int i = 0; i < values.size(); i++) {
      values.set(i, Conversions.require(values.get(i), type, written.get(i).span(), scope));
    }
    return new Items(values, type);
  }

  private static Type.ListOf listOf(Type element, Span span, Scope scope) {
    if (TypeFacts.size(List.of(element)) > TypeFacts.LARGEST) {
      throw scope.errors().report(span, "the type of this list is nested too deeply", "");
    }
    return new Type.ListOf(element);
  }

  static Expr comprehension(Expression.Comprehension list, @Nullable Type hint, Scope scope) {
    Expr source = CheckAbandoned.attempt(() -> source(list.source(), list.variable(), scope));
    Scope inner = scope.inner();
    Type item = source == null ? null : itemOf(source);
    List<Stmt> steps = new ArrayList<>();
    Local variable = TupleChecker.declare(list.variable(), item, Scope.Kind.BOUND, steps, inner);
    Expression filter = list.filter();
    Expr keep =
        filter == null
            ? null
            : RemainingErrors.before(
                () -> ExpressionChecker.expect(filter, Basic.BOOL, inner), list.element(), inner);
    Expression key = list.key();
    Filling filling =
        key == null
            ? collecting(one(list.element(), elementHint(hint), inner), list.span(), scope)
            : MapChecker.entering(key, list.element(), hint, list.span(), inner);
    Stmt body =
        keep == null ? filling.step() : new Stmt.If(keep, filling.step(), StatementChecker.NOTHING);
    return filling.by(
        new Stmt.For(
            CheckAbandoned.ifAbsent(variable),
            CheckAbandoned.ifAbsent(source),
            StatementChecker.joined(steps, body),
            list.source().span()));
  }

  /** The one expression of a comprehension that gives all its elements, or all its keys. */
  static Expr one(Expression expression, @Nullable Type wanted, Scope scope) {
    return wanted == null
        ? ExpressionChecker.initial(expression, scope)
        : ExpressionChecker.expect(expression, wanted, scope);
  }

  /** A new collection in a temporary, and the step that adds to it. */
  record Filling(Expr.LocalVariable result, Expr empty, Stmt step) {
    Expr by(Stmt loop) {
      return new Expr.Sequence(
          new Stmt.Block(List.of(new Stmt.Initialize(result, empty), loop)), result);
    }
  }

  static Filling collecting(Expr element, Span span, Scope scope) {
    Type.ListOf type = listOf(element.type(), span, scope);
    Expr.LocalVariable result = scope.frame().temporary(type);
    Expr collect =
        new Expr.BuiltinCall(Builtin.COLLECT, List.of(result, element), Basic.VOID, span);
    return new Filling(result, new Expr.NewList(List.of(), type, span), new Stmt.Evaluate(collect));
  }

  /** What a {@code for} goes through, as a range or a list. */
  static Expr source(Expression expression, Binder binder, Scope scope) {
    Expr source = ExpressionChecker.definite(expression, scope);
    Type type = source.type();
    if (type == Basic.RANGE || type instanceof Type.ListOf) {
      return source;
    }
    if (type instanceof Type.MapOf map && (map.isSet() || !binder.parts().isEmpty())) {
      return MapChecker.listed(source, expression.span(), scope);
    }
    String advice =
        type instanceof Type.MapOf
            ? "write `for (key, value) in ...`, or go through its `keys()` or `values()`"
            : type == Basic.INT ? "count with a range, as in `0..n`" : NameSuggestions.toOpen(type);
    throw scope
        .errors()
        .unsuited(
            expression.span(), "`for` needs a range, a list or a set, not " + type, advice, type);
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
    if (type instanceof Type.MapOf map && !map.isSet()) {
      Expr key = ExpressionChecker.expect(index.index(), map.key(), scope);
      return new Expr.Element(collection, key, map.value(), index.span());
    }
    String advice =
        type == Basic.STRING
            ? "use `slice(from, to)`"
            : TypeFacts.isTuple(type)
                ? "name a part with a dot, as in `t.0`"
                : TypeFacts.isSet(type)
                    ? "ask it with `contains(x)`"
                    : NameSuggestions.toOpen(type);
    throw scope
        .errors()
        .unsuited(index.span(), "`[ ]` needs a list or a map, not " + type, advice, type);
  }
}
