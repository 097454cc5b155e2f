package vtmc.compiler.cut;

import java.util.List;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;

/** Makes the locals that cutting adds. Their ids are negative, unlike the checker's. */
final class Temporaries {
  private int next = Local.ENTRY.id() - 1;

  Expr.LocalVariable of(Type type) {
    return new Expr.LocalVariable(Local.temporary(type, next--));
  }

  /** Adds to {@code out} a statement that puts the value in a new local. */
  Expr.LocalVariable hold(Expr value, List<Stmt> out) {
    Expr.LocalVariable held = of(value.type());
    out.add(new Stmt.Initialize(held, value));
    return held;
  }
}
