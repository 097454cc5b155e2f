package vtmc.compiler.check;

import java.util.List;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.source.Warning;
import vtmc.compiler.syntax.Declaration;
import vtmc.compiler.syntax.Expression;
import vtmc.compiler.syntax.Name;
import vtmc.compiler.syntax.Statement;

/** Warns of code that is allowed, but seldom does what it seems to. */
final class LikelySlips {
  private LikelySlips() {}

  /** Looks at one branch of an {@code if}, or one arm of a {@code match}. */
  static void inBranch(Statement branch, String owner, Scope scope) {
    Statement last =
        branch instanceof Statement.Block block && !block.statements().isEmpty()
            ? block.statements().getLast()
            : branch;
    if (last instanceof Statement.Defer defer) {
      scope
          .errors()
          .warn(
              Warning.Kind.DEFER_RUNS_AT_ONCE,
              defer.span(),
              "this `defer` runs at once, because its branch of the `" + owner + "` ends here",
              "put the test inside it: `defer if ... { ... }`");
    }
  }

  /** Looks at a call, or at what is started. */
  static void inCall(
      Expression.Call call, Callee callee, ArgumentChecker.Bound bound, Scope scope) {
    Expr receiver = callee.receiver();
    List<Expression.Argument> arguments = call.arguments();
    if (isOfLibrary(callee)
        && callee.name().text().equals("acquire")
        && receiver != null
        && receiver.type() instanceof EntityType
        && !arguments.isEmpty()
        && arguments.getFirst().name() == null
        && arguments.getFirst().value() instanceof Expression.Literal literal
        && literal.value() instanceof Long number
        && number >= 1
        && !bound.written().contains("units")) {
      scope
          .errors()
          .warn(
              Warning.Kind.PRIORITY_READS_AS_UNITS,
              literal.span(),
              "this " + number + " is a priority, not a number of units",
              "write `units: " + number + "` or `priority: " + number + "`");
    }
  }

  /** Looks at a call that stands as a statement. */
  static void inDroppedCall(
      Expression.Call call, Callee callee, ArgumentChecker.Bound bound, Scope scope) {
    if (!isOfLibrary(callee) || callee.result() == null || !bound.written().contains("timeout")) {
      return;
    }
    Expression timeout = call.arguments().get(bound.written().indexOf("timeout")).value();
    if (timeout instanceof Expression.Reference(Name name) && name.text().equals("inf")) {
      return;
    }
    scope
        .errors()
        .warn(
            Warning.Kind.TIMEOUT_IGNORED,
            call.span(),
            "the result of " + callee.name().quoted() + " is ignored, so a timeout goes unnoticed",
            "test it with `if`, or drop it on purpose with `let _ =`");
  }

  private static boolean isOfLibrary(Callee callee) {
    return callee.is(Declaration.Form.PROCESS) && callee.first().span().source().library();
  }
}
