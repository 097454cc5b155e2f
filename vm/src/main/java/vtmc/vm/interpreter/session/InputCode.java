package vtmc.vm.interpreter.session;

import com.oracle.truffle.api.CallTarget;
import java.util.ArrayList;
import java.util.List;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Increment;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Walk;

/** A piece, with the code of each of its top-level statements. */
record InputCode(Increment piece, List<CallTarget> statements) {
  /** Whether the statement is a {@code run} and no more, so that its horizon is all its state. */
  boolean isPlainRun(int index) {
    if (!(piece.statements().get(index).body() instanceof Stmt.Run run)) {
      return false;
    }
    List<Expr> parts = new ArrayList<>();
    new Walk(parts::add).through(run.until());
    return parts.stream().noneMatch(InputCode::runsCode);
  }

  private static boolean runsCode(Expr expression) {
    return switch (expression) {
      case Expr.Call _, Expr.Fork _ -> true;
      case Expr.Pure _,
          Expr.Place _,
          Expr.Creation _,
          Expr.Intrinsic _,
          Expr.Equal _,
          Expr.Text _,
          Expr.Sequence _,
          Expr.BuiltinCall _,
          Expr.Schedule _ ->
          false;
    };
  }
}
