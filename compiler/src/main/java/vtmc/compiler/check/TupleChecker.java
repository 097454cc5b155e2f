package vtmc.compiler.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.RecordType.Form;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;
import vtmc.compiler.syntax.Binder;
import vtmc.compiler.syntax.Declaration;
import vtmc.compiler.syntax.Expression;
import vtmc.compiler.syntax.Name;

/** Checks the making of tuples, their parts, and their comparison. */
final class TupleChecker {
  private TupleChecker() {}

  static Expr literal(Expression.Tuple tuple, @Nullable Type hint, Scope scope) {
    List<Expression> elements = tuple.elements();
    RecordType wanted = hint == null ? null : RecordType.of(Form.TUPLE, Type.present(hint));
    boolean fits = wanted != null && wanted.arguments().size() == elements.size();
    List<Expr> parts = new ArrayList<>();
    for (Expression element : elements) {
      Type part = fits && wanted != null ? wanted.arguments().get(parts.size()) : null;
      parts.add(
          RemainingErrors.before(
              () -> ExpressionChecker.stored(element, part, scope),
              elements.subList(parts.size() + 1, elements.size()),
              scope));
    }
    Expr made = of(parts);
    scope.context().contents().requireSmall(made.type(), tuple.span());
    return made;
  }

  static Expr of(List<Expr> parts) {
    return new Expr.NewRecord(parts, RecordType.tuple(parts.stream().map(Expr::type).toList()));
  }

  /** Each part of a tuple that may be evaluated again and again. */
  static List<Expr> parts(Expr tuple, Span span) {
    return ((RecordType) tuple.type())
        .fields().stream().<Expr>map(field -> new Expr.Member(tuple, field, span)).toList();
  }

  /** {@code tuple.0} and its like. */
  static Expr field(Expr tuple, Name name, Span span, Scope scope) {
    RecordType type = (RecordType) tuple.type();
    for (Field field : type.fields()) {
      if (field.name().equals(name.text())) {
        return new Expr.Member(tuple, field, span);
      }
    }
    String advice = "its parts are `.0` to `." + (type.fields().size() - 1) + "`";
    throw scope.errors().report(name.span(), type + " has no part " + name.quoted(), advice);
  }

  static Expr part(Expression.TuplePart part, Scope scope) {
    Expr tuple = ExpressionChecker.definite(part.tuple(), scope);
    Type type = tuple.type();
    if (!TypeFacts.isTuple(type) || TypeFacts.arguments(type).size() != part.count()) {
      String message = "expected a tuple of " + part.count() + " parts, found " + type;
      throw scope.errors().unsuited(part.span(), message, NameSuggestions.toOpen(type), type);
    }
    return parts(tuple, part.span()).get(part.index());
  }

  /**
   * Declares a binder's names, and adds to {@code steps} what sets those of a tuple's parts.
   *
   * @return the local of the whole value, or null if it has no type
   */
  static @Nullable Local declare(
      Binder binder, @Nullable Type type, Scope.Kind kind, List<Stmt> steps, Scope scope) {
    Local whole = scope.declare(binder.name(), type, kind);
    for (Declaration.Variable part : binder.parts()) {
      Expr value =
          CheckAbandoned.attempt(
              () -> ExpressionChecker.definite(requireNonNull(part.value()), scope));
      Local local = scope.declare(part.name(), value == null ? null : value.type(), kind);
      if (local != null && value != null) {
        steps.add(new Stmt.Initialize(new Expr.LocalVariable(local), value));
      }
    }
    return whole;
  }

  /** {@code a == b} if there is no relation, and otherwise their order from the left. */
  static Expr compare(Expr.@Nullable Relation relation, Expr a, Expr b, Span span, Scope scope) {
    List<Stmt> setup = new ArrayList<>();
    List<Expr> left = new ArrayList<>();
    List<Expr> right = new ArrayList<>();
    flatten(a, left, setup, span, scope);
    flatten(b, right, setup, span, scope);
    Expr result = null;
    for (int i = left.size() - 1; i >= 0; i--) {
      Expr same = new Expr.Equal(left.get(i), right.get(i));
      if (relation == null) {
        result = result == null ? same : new Expr.And(same, result);
      } else {
        Expr ordered = new Expr.Compare(relation, rank(left.get(i)), rank(right.get(i)));
        result = result == null ? ordered : new Expr.If(same, result, ordered);
      }
    }
    return LocalNumbering.after(setup, requireNonNull(result));
  }

  /** Evaluates a value once, and lists all its parts that are no tuples. None is made for this. */
  private static void flatten(
      Expr value, List<Expr> leaves, List<Stmt> setup, Span span, Scope scope) {
    if (!TypeFacts.isTuple(value.type())) {
      leaves.add(scope.frame().settle(value, setup));
      return;
    }
    List<Expr> parts =
        value instanceof Expr.NewRecord made
            ? made.fields()
            : parts(scope.frame().settle(value, setup), span);
    parts.forEach(part -> flatten(part, leaves, setup, span, scope));
  }

  private static Expr rank(Expr value) {
    return value.type() == Basic.BOOL
        ? new Expr.If(value, ExpressionChecker.constant(1L), ExpressionChecker.constant(0L))
        : value;
  }
}
