package vtmc.compiler.parallelize;

import java.util.LinkedHashSet;
import java.util.Set;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Walk;

/** What a piece of code does with locals. Each set is in the order of the text. */
final class LocalUses {
  final Set<Local> declared = new LinkedHashSet<>();
  final Set<Local> assigned = new LinkedHashSet<>();

  /** Those that it learns something from. To add to a number is not to read it. */
  final Set<Local> read = new LinkedHashSet<>();

  LocalUses(Stmt code) {
    new Walk(this::note, this::note).through(code);
  }

  /** Those that it uses and does not declare. */
  Set<Local> free() {
    Set<Local> free = new LinkedHashSet<>(read);
    free.addAll(assigned);
    free.removeAll(declared);
    return free;
  }

  private void note(Stmt statement) {
    switch (statement) {
      case Stmt.Initialize(Expr.LocalVariable(Local local), _) -> declared.add(local);
      case Stmt.For loop -> declared.add(loop.variable());
      case Stmt.Assign(Expr.LocalVariable(Local local), _) -> assigned.add(local);
      case Stmt.Update update when update.target() instanceof Expr.LocalVariable(Local local) -> {
        assigned.add(local);
        if (!update.isSum()) {
          read.add(local);
        }
      }
      // Only processes and code that is cut already have these.
      case Stmt.Try _, Stmt.Pause _ -> {}
      case Stmt.Compound _,
          Stmt.While _,
          Stmt.Repeat _,
          Stmt.Jump _,
          Stmt.Initialize _,
          Stmt.Assign _,
          Stmt.Update _,
          Stmt.SetParam _,
          Stmt.Run _,
          Stmt.Stop _ -> {}
    }
  }

  private void note(Expr expression) {
    switch (expression) {
      case Expr.LocalVariable(Local local) -> read.add(local);
      case Expr.GlobalVariable _,
          Expr.Member _,
          Expr.Element _,
          Expr.Pure _,
          Expr.Creation _,
          Expr.Intrinsic _,
          Expr.Equal _,
          Expr.Text _,
          Expr.Sequence _,
          Expr.Call _,
          Expr.BuiltinCall _,
          Expr.Schedule _,
          Expr.Fork _ -> {}
    }
  }
}
