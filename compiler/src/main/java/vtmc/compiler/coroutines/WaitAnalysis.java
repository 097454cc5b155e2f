package vtmc.compiler.coroutines;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Operands;
import vtmc.compiler.program.Stmt;

/** Knows which code may wait. It remembers its answers, so asking at every level stays linear. */
final class WaitAnalysis {
  private final IdentityHashMap<Object, Boolean> known = new IdentityHashMap<>();

  /** Whether the expression itself may wait, whatever its operands do. */
  static boolean isWait(Expr expression) {
    return switch (expression) {
      case Expr.Wait _, Expr.Barrier _ -> true;
      case Expr.Fork fork -> fork.pauses();
      case Expr.Call call -> call.function().isCut();
      case Expr.BuiltinCall call -> call.builtin().has(Builtin.Trait.WAITS);
      case Expr.Pure _,
          Expr.Place _,
          Expr.Creation _,
          Expr.Now _,
          Expr.OwnStream _,
          Expr.Splits _,
          Expr.Equal _,
          Expr.Text _,
          Expr.Sequence _,
          Expr.Schedule _ ->
          false;
    };
  }

  /** Whether a statement or an expression holds a wait. */
  boolean in(Object code) {
    Boolean answer = known.get(code);
    if (answer == null) {
      answer = code instanceof Expr expression && isWait(expression);
      for (Object part : code instanceof Expr e ? parts(e) : parts((Stmt) code)) {
        answer = answer || in(part);
      }
      known.put(code, answer);
    }
    return answer;
  }

  private static List<?> parts(Expr expression) {
    return switch (expression) {
      case Expr.Sequence(Stmt first, Expr result) -> List.of(first, result);
      case Expr.Pure _,
          Expr.Place _,
          Expr.Creation _,
          Expr.Intrinsic _,
          Expr.Equal _,
          Expr.Text _,
          Expr.Call _,
          Expr.BuiltinCall _,
          Expr.Schedule _,
          Expr.Fork _ ->
          Operands.of(expression);
    };
  }

  private static List<?> parts(Stmt statement) {
    return switch (statement) {
      case Stmt.Block s -> s.statements();
      case Stmt.Evaluate s -> List.of(s.expression());
      case Stmt.Initialize s -> List.of(s.target(), s.value());
      case Stmt.Assign s -> List.of(s.target(), s.value());
      case Stmt.Update s -> List.of(s.target(), s.value());
      case Stmt.If s -> List.of(s.condition(), s.then(), s.otherwise());
      case Stmt.While s -> List.of(s.condition(), s.body());
      case Stmt.Repeat s -> List.of(s.body());
      case Stmt.For s -> List.of(s.source(), s.body());
      case Stmt.Return s -> ifAny(s.value());
      case Stmt.Defer s -> List.of(s.body());
      case Stmt.Try s -> List.of(s.body(), s.handler());
      case Stmt.Parallel s -> List.of(s.statement());
      case Stmt.Located s -> List.of(s.statement());
      case Stmt.Pause s -> List.of(s.cause());
      case Stmt.Break _, Stmt.Continue _, Stmt.Stop _, Stmt.Run _, Stmt.SetParam _ -> List.of();
    };
  }

  private static List<Expr> ifAny(@Nullable Expr value) {
    return Stream.ofNullable(value).toList();
  }
}
