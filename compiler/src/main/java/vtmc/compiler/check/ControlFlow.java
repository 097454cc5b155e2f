package vtmc.compiler.check;

import java.util.Objects;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Stmt;

/** Follows the paths through checked code. */
final class ControlFlow {
  private ControlFlow() {}

  /** Whether control can reach the end of the statement. Of conditions, only `true` is known. */
  static boolean completes(Stmt statement) {
    return switch (statement) {
      case Stmt.Return _, Stmt.Break _, Stmt.Continue _ -> false;
      case Stmt.Block block -> block.statements().stream().allMatch(ControlFlow::completes);
      case Stmt.If choice -> completes(choice.then()) || completes(choice.otherwise());
      case Stmt.Parallel parallel -> completes(parallel.statement());
      case Stmt.Located located -> completes(located.statement());
      case Stmt.Defer defer -> completes(defer.body());
      case Stmt.Try guarded -> completes(guarded.body()) || completes(guarded.handler());
      case Stmt.While loop -> !isTrue(loop.condition()) || breaks(loop.body());
      case Stmt.Evaluate evaluate ->
          !(evaluate.expression() instanceof Expr.BuiltinCall call
              && call.builtin() == Builtin.FAIL);
      case Stmt.For _,
          Stmt.Repeat _,
          Stmt.Write _,
          Stmt.SetParam _,
          Stmt.Run _,
          Stmt.Stop _,
          Stmt.Pause _ ->
          true;
    };
  }

  private static boolean isTrue(Expr condition) {
    return condition instanceof Expr.Constant constant && Objects.equals(constant.value(), true);
  }

  /** Whether a loop's body holds a {@code break} of that loop. */
  private static boolean breaks(Stmt statement) {
    return switch (statement) {
      case Stmt.Break _ -> true;
      case Stmt.Block block -> block.statements().stream().anyMatch(ControlFlow::breaks);
      case Stmt.If choice -> breaks(choice.then()) || breaks(choice.otherwise());
      case Stmt.Parallel parallel -> breaks(parallel.statement());
      case Stmt.Located located -> breaks(located.statement());
      case Stmt.Defer defer -> breaks(defer.body());
      case Stmt.Try guarded -> breaks(guarded.body()) || breaks(guarded.handler());
      case Stmt.Loop _,
          Stmt.Evaluate _,
          Stmt.Continue _,
          Stmt.Return _,
          Stmt.Write _,
          Stmt.SetParam _,
          Stmt.Run _,
          Stmt.Stop _,
          Stmt.Pause _ ->
          false;
    };
  }
}
