package vtmc.compiler.program;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Goes through a piece of code, each statement and expression before those inside it. */
public record Walk(Consumer<Stmt> statements, Consumer<Expr> expressions) {
  /** A walk that heeds only expressions. */
  public Walk(Consumer<Expr> expressions) {
    this(_ -> {}, expressions);
  }

  public void through(Stmt statement) {
    statements.accept(statement);
    switch (statement) {
      case Stmt.Block s -> s.statements().forEach(this::through);
      case Stmt.Evaluate s -> through(s.expression());
      case Stmt.Initialize s -> assignment(s.target(), s.value());
      case Stmt.SetParam s -> through(s.fallback());
      case Stmt.Assign s -> assignment(s.target(), s.value());
      case Stmt.Update s -> assignment(s.target(), s.value());
      case Stmt.If s -> through(s.condition(), s.then(), s.otherwise());
      case Stmt.While s -> through(s.condition(), s.body());
      case Stmt.Repeat s -> through(s.again(), s.body());
      case Stmt.For s -> through(s.source(), s.body());
      case Stmt.Return s -> through(s.value());
      case Stmt.Defer s -> List.of(s.body(), s.cleanup()).forEach(this::through);
      case Stmt.Run s -> through(s.until());
      case Stmt.Try s -> through(s.skipsBody(), s.body(), s.handler());
      case Stmt.Parallel s -> through(s.statement());
      case Stmt.Located s -> through(s.statement());
      case Stmt.Pause s -> through(s.cause());
      case Stmt.Break _, Stmt.Continue _, Stmt.Stop _ -> {}
    }
  }

  public void through(@Nullable Expr expression) {
    if (expression == null) {
      return;
    }
    expressions.accept(expression);
    switch (expression) {
      case Expr.Sequence sequence -> through(sequence.first());
      case Expr.Pure _,
          Expr.Place _,
          Expr.Creation _,
          Expr.Intrinsic _,
          Expr.Equal _,
          Expr.Text _,
          Expr.Call _,
          Expr.BuiltinCall _,
          Expr.Schedule _,
          Expr.Fork _ -> {}
    }
    for (Expr operand : Operands.of(expression)) {
      through(operand);
    }
  }

  private void through(Expr expression, Stmt... inner) {
    through(expression);
    for (Stmt statement : inner) {
      through(statement);
    }
  }

  /** The target is not evaluated, so only its parts count as expressions. */
  private void assignment(Expr.Place target, Expr value) {
    for (Expr operand : Operands.of(target)) {
      through(operand);
    }
    through(value);
  }
}
