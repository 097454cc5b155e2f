package vtmc.compiler.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;
import vtmc.compiler.syntax.Binder;
import vtmc.compiler.syntax.Condition;
import vtmc.compiler.syntax.Expression;

/** Checks expressions. */
final class ExpressionChecker {
  private ExpressionChecker() {}

  /** An expression as a value of the given type. */
  static Expr expect(Expression expression, Type type, Scope scope) {
    return Conversions.require(value(expression, type, scope), type, expression.span(), scope);
  }

  /** An expression that has a type of its own. */
  static Expr definite(Expression expression, Scope scope) {
    return requireDefinite(value(expression, null, scope), expression.span(), scope);
  }

  /** As {@link #value}, where it is kept. There the name of a function is a value too. */
  static Expr stored(Expression expression, @Nullable Type hint, Scope scope) {
    boolean named =
        expression instanceof Expression.Reference || expression instanceof Expression.Member;
    return value(expression, hint == null && named ? FunctionValueChecker.ANY : hint, scope);
  }

  /** The initial value of a variable or a field whose type is not written. */
  static Expr initial(Expression expression, Scope scope) {
    return requireDefinite(stored(expression, null, scope), expression.span(), scope);
  }

  static Expr requireDefinite(Expr value, Span span, Scope scope) {
    Type type = value.type();
    if (!TypeFacts.isOpen(type)) {
      return value;
    }
    ErrorReporter errors = scope.errors();
    if (Type.present(type) instanceof Type.ListOf) {
      throw errors.report(
          span, "the type of this list is not known", "write it, as in `let xs: List<int> = []`");
    }
    if (TypeFacts.isTuple(Type.present(type))) {
      throw errors.report(
          span,
          "the type of a part of this tuple is not known",
          "write it, as in `let t: (int, int?) = (1, none)`");
    }
    throw TypeFacts.isUnknown(type)
        ? errors.report(span, "`fail` gives no value, so no type is known here", "")
        : errors.report(
            span, "the type of `none` is not known here", "write it, as in `var x: int? = none`");
  }

  /**
   * An expression that gives a value. Its type may be open.
   *
   * @param hint the type that it will be converted to, if that is known
   */
  static Expr value(Expression expression, @Nullable Type hint, Scope scope) {
    Expr value = check(expression, hint, scope);
    if (value.type() == Basic.VOID) {
      String name = CallChecker.nameOf((Expression.Call) expression);
      throw scope.errors().report(expression.span(), name + " gives no value", "");
    }
    return value;
  }

  /** As {@link #value}, but it may also be a call with no result. */
  static Expr check(Expression expression, @Nullable Type hint, Scope scope) {
    scope.context().descend(expression.span());
    try {
      return switch (expression) {
        case Expression.Invalid _ -> throw new CheckAbandoned();
        case Expression.Literal literal -> constant(literal.value());
        case Expression.None _ -> new Expr.Constant(null, TypeFacts.NONE);
        case Expression.Self self -> ReferenceChecker.self(self, scope);
        case Expression.Reference reference -> ReferenceChecker.variable(reference, hint, scope);
        case Expression.Member member -> ReferenceChecker.member(member, hint, scope);
        case Expression.Interpolation text -> InterpolationChecker.interpolate(text, scope);
        case Expression.Unary unary -> OperatorChecker.unary(unary, scope);
        case Expression.Binary binary ->
            binary.operator().equals("??")
                ? fallback(binary, hint, scope)
                : OperatorChecker.binary(binary, scope);
        case Expression.Index index -> ListChecker.element(index, scope);
        case Expression.Unwrap unwrap -> {
          Expr optional = optional(unwrap.optional(), "`!`", scope);
          yield new Expr.Unwrap(optional, Type.present(optional.type()), unwrap.span());
        }
        case Expression.Call call -> CallChecker.call(call, hint, scope);
        case Expression.Schedule schedule -> CallChecker.schedule(schedule, scope);
        case Expression.ListLiteral list -> ListChecker.literal(list, hint, scope);
        case Expression.Comprehension list -> ListChecker.comprehension(list, hint, scope);
        case Expression.Conditional conditional -> conditional(conditional, hint, scope);
        case Expression.MapLiteral map -> MapChecker.literal(map, hint, scope);
        case Expression.Tuple tuple -> TupleChecker.literal(tuple, hint, scope);
        case Expression.TuplePart part -> TupleChecker.part(part, scope);
        case Expression.Match match -> MatchChecker.value(match, hint, scope);
        case Expression.Narrowing narrowing -> InterfaceChecker.narrow(narrowing, scope);
        case Expression.FunctionValue value -> FunctionValueChecker.literal(value, hint, scope);
      };
    } finally {
      scope.context().ascend();
    }
  }

  static Expr constant(Object value) {
    Type type =
        switch (value) {
          case Long _ -> Basic.INT;
          case Double _ -> Basic.FLOAT;
          case Boolean _ -> Basic.BOOL;
          default -> Basic.STRING;
        };
    return new Expr.Constant(value, type);
  }

  private static Expr optional(Expression expression, String user, Scope scope) {
    Expr value = definite(expression, scope);
    if (!(value.type() instanceof Type.OptionalOf)) {
      String message = user + " needs an optional, but this is " + value.type();
      throw scope.errors().unsuited(expression.span(), message, "it is never none", value.type());
    }
    return value;
  }

  /** A condition as a bool. The name that it binds, if any, is declared in {@code inner}. */
  static Expr test(Condition condition, Scope scope, Scope inner) {
    Binder binder = condition.binding();
    if (binder == null) {
      return expect(condition.value(), Basic.BOOL, scope);
    }
    Expr optional =
        CheckAbandoned.attempt(() -> optional(condition.value(), "`let` in a condition", scope));
    Type type = optional == null ? null : Type.present(optional.type());
    List<Stmt> steps = new ArrayList<>();
    Local local =
        CheckAbandoned.ifAbsent(TupleChecker.declare(binder, type, Scope.Kind.BOUND, steps, inner));
    Expr.LocalVariable held = scope.frame().temporary(TypeFacts.optional(local.type()));
    Expr present = new Expr.Unwrap(held, local.type(), binder.name().span());
    steps.addFirst(new Stmt.Initialize(new Expr.LocalVariable(local), present));
    Stmt bind = steps.size() == 1 ? steps.getFirst() : new Stmt.Block(steps);
    return new Expr.Sequence(
        new Stmt.Initialize(held, Objects.requireNonNull(optional)),
        new Expr.And(new Expr.Not(new Expr.IsNone(held)), new Expr.Sequence(bind, constant(true))));
  }

  private static Expr conditional(Expression.Conditional choice, @Nullable Type hint, Scope scope) {
    Scope inner = scope.inner();
    Expr test = CheckAbandoned.attempt(() -> test(choice.condition(), scope, inner));
    Expr then =
        RemainingErrors.before(
            () ->
                hint == null
                    ? stored(choice.then(), null, inner)
                    : expect(choice.then(), hint, inner),
            choice.otherwise(),
            scope);
    if (hint != null) {
      Expr otherwise = expect(choice.otherwise(), hint, scope);
      return new Expr.If(CheckAbandoned.ifAbsent(test), then, otherwise);
    }
    Expr otherwise = stored(choice.otherwise(), null, scope);
    Span span = choice.otherwise().span();
    Type type = Conversions.meet(then.type(), otherwise, span, scope);
    return new Expr.If(
        CheckAbandoned.ifAbsent(test),
        Conversions.require(then, type, choice.then().span(), scope),
        Conversions.require(otherwise, type, span, scope));
  }

  private static Expr fallback(Expression.Binary binary, @Nullable Type hint, Scope scope) {
    Expr optional =
        RemainingErrors.before(() -> optional(binary.left(), "`??`", scope), binary.right(), scope);
    Expr.LocalVariable held = scope.frame().temporary(optional.type());
    Expr present = new Expr.Unwrap(held, Type.present(optional.type()), binary.span());
    // A choice on the right may widen the result, so it must not be held to the left side's type.
    boolean chooses =
        binary.right() instanceof Expression.Conditional
            || binary.right() instanceof Expression.Match;
    Type wish = hint == null && !chooses ? present.type() : hint;
    Expr otherwise = value(binary.right(), wish, scope);
    Span span = binary.right().span();
    Type type = Conversions.meet(present.type(), otherwise, span, scope);
    return new Expr.Sequence(
        new Stmt.Initialize(held, optional),
        new Expr.If(
            new Expr.IsNone(held),
            Conversions.require(otherwise, type, span, scope),
            Conversions.require(present, type, binary.left().span(), scope)));
  }
}
