package vtmc.compiler.check;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.RecordType.Form;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;
import vtmc.compiler.syntax.Arm;
import vtmc.compiler.syntax.Binder;
import vtmc.compiler.syntax.Declaration;
import vtmc.compiler.syntax.Expression;
import vtmc.compiler.syntax.Name;
import vtmc.compiler.syntax.Statement;
import vtmc.compiler.syntax.TypeName;

/** Checks function values: those that are written out, those that are named, and their calls. */
final class FunctionValueChecker {
  /** The hint for a place that takes a value of any type, and so a function of any type. */
  static final RecordType ANY = RecordType.function(List.of(), new Type.Parameter("any function"));

  /** The hint for a place whose type an error has hidden. A function's name is given up there. */
  static final RecordType UNSAID = RecordType.function(List.of(), new Type.Parameter("unsaid"));

  private FunctionValueChecker() {}

  /** The function type that a hint asks for. Parts of it may be {@link TypeFacts#UNKNOWN}. */
  static @Nullable RecordType wanted(@Nullable Type hint) {
    return hint == null ? null : RecordType.of(Form.FUNCTION, Type.present(hint));
  }

  static Expr literal(Expression.FunctionValue value, @Nullable Type hint, Scope scope) {
    ReferenceChecker.refuseInParam(new Name("fn", value.span()), scope);
    RecordType wanted = wanted(hint);
    List<Expression.Input> inputs = value.inputs();
    if (wanted != null && wanted.parameters().size() != inputs.size()) {
      String takes = ErrorReporter.count(wanted.parameters().size(), "parameter");
      boolean tuple =
          wanted.parameters().size() == 1 && TypeFacts.isTuple(wanted.parameters().getFirst());
      throw scope
          .errors()
          .report(
              value.span(),
              "a function with " + takes + " is needed here, not with " + inputs.size(),
              tuple
                  ? "to take its tuple apart, write `fn((a, b))`"
                  : "it must be a `" + wanted + "`");
    }
    List<Type> types = new ArrayList<>();
    for (Expression.Input input : inputs) {
      Type expected = wanted == null ? TypeFacts.UNKNOWN : wanted.parameters().get(types.size());
      types.add(typeOf(input, expected, hint, scope));
    }
    TypeName written = value.result();
    Type result =
        written != null ? scope.resolve(written) : wanted == null ? null : wanted.result();
    return build(value, types, result, false, scope);
  }

  private static Type typeOf(
      Expression.Input input, Type expected, @Nullable Type hint, Scope scope) {
    TypeName written = input.type();
    if (written != null) {
      return scope.resolve(written);
    }
    if (!TypeFacts.isUnknown(expected)) {
      return expected;
    }
    Span span = input.binder().name().span();
    String advice =
        hint == null || wanted(hint) != null
            ? "write it, as in `fn(" + span.text() + ": int)`"
            : "a function does not fit here, where " + TypeFacts.show(hint) + " is expected";
    throw scope.isOpaque()
        ? new CheckAbandoned()
        : scope.errors().report(span, "the type of `" + span.text() + "` is not known", advice);
  }

  /**
   * A function, a method or a type as a value. It is checked as the function value that calls it,
   * so it has defaults, overloads and conversions as a call has.
   */
  static Expr named(Expression name, Callee callee, RecordType wanted, Scope scope) {
    ReferenceChecker.refuseInParam(callee.name(), scope);
    boolean any = wanted.equals(ANY);
    List<Declaration.Parameter> declared = Callee.parameters(callee.first());
    int count = any ? declared.size() : wanted.parameters().size();
    Span span = name.span();
    List<Type> types = new ArrayList<>();
    List<Expression.Input> inputs = new ArrayList<>();
    List<Expression.Argument> arguments = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Type type = any ? TypeFacts.UNKNOWN : wanted.parameters().get(i);
      types.add(TypeFacts.isUnknown(type) ? declaredType(callee, i, scope) : type);
      Name input = Name.hidden("argument " + i, span);
      inputs.add(new Expression.Input(new Binder(input, List.of()), null));
      arguments.add(new Expression.Argument(null, new Expression.Reference(input)));
    }
    Scope around = scope.inner();
    Expression called = name;
    if (callee.receiver() != null) {
      Name receiver = Name.hidden("receiver", span);
      around.alias(receiver, callee.receiver(), Scope.Kind.LET);
      called = new Expression.Member(new Expression.Reference(receiver), callee.name(), span);
    }
    Statement body =
        new Statement.Evaluate(new Expression.Call(called, List.of(), arguments, span), span);
    Expression.FunctionValue value =
        new Expression.FunctionValue(inputs, null, body, Set.of(), span);
    return build(value, types, any ? null : wanted.result(), true, around);
  }

  private static Type declaredType(Callee callee, int index, Scope scope) {
    List<Declaration.Parameter> declared = Callee.parameters(callee.first());
    if (!callee.typeParameters().isEmpty()
        || callee.candidates().size() > 1
        || index >= declared.size()) {
      throw scope
          .errors()
          .report(
              callee.name().span(),
              "the types that " + callee.name().quoted() + " is to take are not known here",
              "write them, as in `fn(x: int) => " + callee.name().text() + "(x)`");
    }
    return scope.context().types().resolve(declared.get(index).type(), callee.bindings());
  }

  /**
   * Makes the code, whose first parameters are what it captures.
   *
   * @param result null or unknown if the body is to decide it
   * @param mayVanish whether to use another function in its place, if it only calls that one
   */
  private static Expr build(
      Expression.FunctionValue value,
      List<Type> types,
      @Nullable Type result,
      boolean mayVanish,
      Scope scope) {
    Captures captures = new Captures(scope);
    Type declared = result == null || TypeFacts.isUnknown(result) ? null : result;
    Name name = new Name("fn", value.span());
    Scope inner =
        Scope.ofFunctionValue(captures)
            .insideFunction(name, declared == null ? TypeFacts.UNKNOWN : declared);
    List<Local> own = new ArrayList<>();
    List<Stmt> steps = new ArrayList<>();
    for (Expression.Input input : value.inputs()) {
      Type type = types.get(own.size());
      own.add(
          requireNonNull(
              TupleChecker.declare(input.binder(), type, Scope.Kind.PARAMETER, steps, inner)));
    }
    Expr given = null;
    Statement body = declared == Basic.VOID ? asStatement(value.body()) : value.body();
    Type actual;
    if (!(body instanceof Statement.Evaluate single)) {
      steps.add(StatementChecker.alone(body, inner));
      Type returned = CheckAbandoned.ifAbsent(requireNonNull(inner.exit()).result());
      actual = TypeFacts.isUnknown(returned) ? Basic.VOID : returned;
      FunctionInstance.requireReturn(name, actual != Basic.VOID, steps.getLast(), scope);
    } else {
      given = bodyValue(single.expression(), result, inner);
      actual = declared == null ? given.type() : declared;
      steps.add(actual == Basic.VOID ? new Stmt.Evaluate(given) : new Stmt.Return(given));
    }
    RecordType type = RecordType.function(types, actual);
    scope.context().contents().requireSmall(type, value.span());
    List<Local> parameters = new ArrayList<>(captures.parameters());
    parameters.addAll(own);
    Function code = mayVanish ? onlyCalled(given, parameters, actual) : null;
    if (code == null) {
      code = new Function("fn", Function.Kind.FUNCTION, null, parameters, actual, value.span());
      code.define(new Stmt.Block(steps));
      scope.context().instances().add(code);
    }
    return scope.context().dispatches().functionValue(type, code, captures.values(), scope);
  }

  /** Where no result is wanted, the branches of an {@code if} or a {@code match} need give none. */
  private static Statement asStatement(Statement body) {
    if (body instanceof Statement.Evaluate(Expression.Conditional choice, Span span)) {
      Statement.Block then = new Statement.Block(List.of(asStatement(choice.then())), span);
      return new Statement.If(choice.condition(), then, asStatement(choice.otherwise()), span);
    }
    if (body instanceof Statement.Evaluate(Expression.Match match, Span span)) {
      List<Arm<Statement>> arms =
          match.arms().stream()
              .map(arm -> new Arm<>(arm.patterns(), asStatement(arm.body()), arm.span()))
              .toList();
      return new Statement.Match(match.subject(), arms, span);
    }
    return body;
  }

  private static Statement asStatement(Expression value) {
    return asStatement(new Statement.Evaluate(value, value.span()));
  }

  private static Expr bodyValue(Expression body, @Nullable Type result, Scope scope) {
    if (result == Basic.VOID) {
      return ((Stmt.Evaluate) StatementChecker.evaluate(body, scope)).expression();
    }
    if (result != null && !TypeFacts.isUnknown(result)) {
      return ExpressionChecker.expect(body, result, scope);
    }
    Expr value =
        result == null && body instanceof Expression.Call
            ? ExpressionChecker.check(body, null, scope)
            : ExpressionChecker.stored(body, null, scope);
    return ExpressionChecker.requireDefinite(value, body.span(), scope);
  }

  private static @Nullable Function onlyCalled(
      @Nullable Expr body, List<Local> parameters, Type result) {
    return body instanceof Expr.Call call
            && !call.function().isDispatcher()
            && !call.function().span().source().library()
            && call.type().equals(result)
            && call.arguments().equals(parameters.stream().map(Expr.LocalVariable::new).toList())
        ? call.function()
        : null;
  }

  static Expr call(Expression.Call call, Expr function, Scope scope) {
    RecordType type = (RecordType) function.type();
    List<Expression> arguments = RemainingErrors.arguments(call);
    RemainingErrors.before(() -> requireFit(call, type, scope), arguments, scope);
    List<Expr> values = new ArrayList<>(List.of(function));
    for (Expression argument : arguments) {
      Type parameter = type.parameters().get(values.size() - 1);
      values.add(
          RemainingErrors.before(
              () -> ExpressionChecker.expect(argument, parameter, scope),
              arguments.subList(values.size(), arguments.size()),
              scope));
    }
    return scope.context().dispatches().call(values, call.span(), scope);
  }

  private static RecordType requireFit(Expression.Call call, RecordType type, Scope scope) {
    ErrorReporter errors = scope.errors();
    if (!call.types().isEmpty()) {
      throw errors.report(call.span(), "a function value takes no type arguments", "");
    }
    for (Expression.Argument argument : call.arguments()) {
      Name name = argument.name();
      if (name != null) {
        throw errors.report(
            name.span(), "the parameters of a function value have no names", "give them in order");
      }
    }
    int count = type.parameters().size();
    if (call.arguments().size() != count) {
      String takes = "a `" + type + "` takes " + ErrorReporter.count(count, "argument");
      throw errors.report(call.span(), takes + ", not " + call.arguments().size(), "");
    }
    return type;
  }
}
