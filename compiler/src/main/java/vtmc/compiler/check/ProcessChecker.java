package vtmc.compiler.check;

import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;
import vtmc.compiler.syntax.Declaration;
import vtmc.compiler.syntax.Expression;
import vtmc.compiler.syntax.Name;
import vtmc.compiler.syntax.Statement;

/** Checks {@code wait} and {@code try}, and that only a process does what only a process can. */
final class ProcessChecker {
  private ProcessChecker() {}

  static Stmt delay(Statement.Wait wait, Scope scope) {
    if (!mayWait(scope)) {
      refuseWait(wait.span(), "`wait`", "", scope);
    }
    Expression priority = wait.priority();
    Expr delay =
        RemainingErrors.before(
            () -> ExpressionChecker.expect(wait.delay(), Basic.FLOAT, scope), priority, scope);
    Expr urgency =
        priority == null
            ? ExpressionChecker.constant(0L)
            : ExpressionChecker.expect(priority, Basic.INT, scope);
    return new Stmt.Evaluate(new Expr.Wait(delay, urgency, wait.span()));
  }

  static Stmt guarded(Statement.Try statement, Scope scope) {
    if (scope.role() != Scope.Role.PROCESS) {
      scope
          .errors()
          .report(
              statement.span(),
              "only a process can use `try`",
              "it catches interrupts, not errors");
    }
    Stmt body = StatementChecker.block(statement.body(), scope);
    Scope inner = scope.inner();
    Name name = statement.reason();
    Local reason =
        name == null
            ? scope.frame().temporary(Basic.STRING).local()
            : CheckAbandoned.ifAbsent(inner.declare(name, Basic.STRING, Scope.Kind.REASON));
    return new Stmt.Try(
        ExpressionChecker.constant(false),
        body,
        reason,
        StatementChecker.block(statement.handler(), inner));
  }

  /** Reports a call that can be made only by a process, if this code is not one. */
  static void checkCall(Callee callee, Scope scope) {
    Name name = callee.name();
    if (callee.is(Declaration.Form.PROCESS) && !mayWait(scope)) {
      boolean startable = !callee.first().span().source().library();
      String what = "call " + name.quoted() + ", which may wait";
      refuseWait(name.span(), what, startable ? "put `start` before it" : "", scope);
    }
    boolean outside = scope.role() == Scope.Role.TOP_LEVEL || scope.role() == Scope.Role.EVENT;
    if (outside && callee.is(Builtin.CURRENT)) {
      scope
          .errors()
          .report(
              name.span(),
              "only a process can call `current`",
              "`start` gives the handle of a process");
    }
  }

  private static boolean mayWait(Scope scope) {
    return scope.role() == Scope.Role.PROCESS && !scope.deferred();
  }

  private static void refuseWait(Span span, String what, String advice, Scope scope) {
    if (scope.deferred()) {
      scope.errors().report(span, "a `defer` cannot " + what, advice);
      return;
    }
    String usual =
        switch (scope.role()) {
          case EVENT -> "declare this event with `process`, and `start` it";
          case FUNCTION ->
              scope.isInFunctionValue()
                  ? "a function value cannot wait: `start` a process from it"
                  : scope.exit() == null
                      ? "a default value cannot wait"
                      : "declare this function with `process`";
          default -> "move this into a `process`, and `start` that";
        };
    scope.errors().report(span, "only a process can " + what, advice.isEmpty() ? usual : advice);
  }
}
