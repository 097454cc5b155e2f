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
      default -> {}
    }
  }

  private void note(Expr expression) {
    if (expression instanceof Expr.LocalVariable(Local local)) {
      read.add(local);
    }
  }
}
