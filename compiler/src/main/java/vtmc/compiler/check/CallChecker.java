package vtmc.compiler.check;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.syntax.Declaration;
import vtmc.compiler.syntax.Expression;
import vtmc.compiler.syntax.Name;

/** Checks calls, {@code schedule} and {@code start}. */
final class CallChecker {
  private CallChecker() {}

  /** The name of what a checked call calls. */
  static Name nameOf(Expression.Call call) {
    return call.callee() instanceof Expression.Member member
        ? member.name()
        : ((Expression.Reference) call.callee()).name();
  }

  static Expr call(Expression.Call call, @Nullable Type hint, Scope scope) {
    Callee callee = callee(call, scope);
    Name name = callee.name();
    ProcessChecker.checkCall(callee, scope);
    if (callee.isBuiltIn()) {
      return BuiltinCallChecker.call(call, callee, hint, scope);
    }
    ReferenceChecker.refuseInParam(name, scope);
    if (callee.is(Declaration.Form.EVENT)) {
      String message = name.quoted() + " is an event, so it cannot be called";
      throw scope.errors().report(name.span(), message, "put `schedule` before it");
    }
    ArgumentChecker.Bound bound = ArgumentChecker.bind(call, callee, hint, scope);
    if (!(bound.target() instanceof Declaration.Structure structure)) {
      return bound.around(
          new Expr.Call(function(callee, bound, scope), bound.values(), call.span()));
    }
    TypeInstance shape =
        scope.context().instances().shape(structure, bound.typeArguments(), name.span());
    return bound.around(
        shape.type() instanceof RecordType record
            ? new Expr.NewRecord(bound.values(), record)
            : new Expr.Call(shape.constructor(), bound.values(), call.span()));
  }

  private static Function function(Callee callee, ArgumentChecker.Bound bound, Scope scope) {
    Declaration.Code code = (Declaration.Code) bound.target();
    return scope
        .context()
        .instances()
        .instance(code, callee.owner(scope), bound.typeArguments(), callee.name().span())
        .function();
  }

  private static Callee callee(Expression.Call call, Scope scope) {
    return RemainingErrors.before(
        () -> Callee.of(call.callee(), scope), RemainingErrors.arguments(call), scope);
  }

  static Expr schedule(Expression.Schedule schedule, Scope scope) {
    Expression time = schedule.time();
    Expression priority = schedule.priority();
    Expr when =
        time == null
            ? ExpressionChecker.constant(0.0)
            : CheckAbandoned.attempt(() -> ExpressionChecker.expect(time, Basic.FLOAT, scope));
    Expr urgency =
        priority == null
            ? ExpressionChecker.constant(0L)
            : CheckAbandoned.attempt(() -> ExpressionChecker.expect(priority, Basic.INT, scope));
    Callee callee = callee(schedule.call(), scope);
    Name name = callee.name();
    ReferenceChecker.refuseInParam(name, scope);
    if (callee.isBuiltIn()
        || !callee.is(schedule.starts() ? Declaration.Form.PROCESS : Declaration.Form.EVENT)) {
      throw schedule.starts() ? notStarted(callee, scope) : notScheduled(callee, scope);
    }
    ArgumentChecker.Bound bound = ArgumentChecker.bind(schedule.call(), callee, null, scope);
    return bound.around(
        new Expr.Schedule(
            function(callee, bound, scope),
            bound.values(),
            CheckAbandoned.ifAbsent(when),
            schedule.absolute(),
            CheckAbandoned.ifAbsent(urgency),
            schedule.span()));
  }

  private static CheckAbandoned notScheduled(Callee callee, Scope scope) {
    String message = callee.name().quoted() + " is not an event, so it cannot be scheduled";
    String advice =
        callee.is(Declaration.Form.PROCESS) && !callee.isBuiltIn()
            ? "it is a process: write `start`"
            : redeclare(callee, "event");
    return scope.errors().report(callee.name().span(), message, advice);
  }

  private static CheckAbandoned notStarted(Callee callee, Scope scope) {
    Name name = callee.name();
    if (callee.is(Declaration.Form.PROCESS)) {
      return scope
          .errors()
          .report(name.span(), name.quoted() + " cannot be started", "call it from a process");
    }
    String message = name.quoted() + " is not a process, so it cannot be started";
    String advice =
        callee.is(Declaration.Form.EVENT)
            ? "it is an event: write `schedule`"
            : redeclare(callee, "process");
    return scope.errors().report(name.span(), message, advice);
  }

  private static String redeclare(Callee callee, String word) {
    boolean own = callee.is(Declaration.Form.FN) && !callee.first().span().source().library();
    return own ? "declare it with `" + word + "` in place of `fn`" : "";
  }
}
