package vtmc.compiler.check;

import java.util.List;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;

/** Numbers the locals of one function. */
final class LocalNumbering {
  private int locals;

  Local local(String name, Type type) {
    return new Local(name, type, locals++);
  }

  /** Adds to {@code steps} a statement that puts the value in a new temporary. */
  Expr.LocalVariable hold(Expr value, List<Stmt> steps) {
    Expr.LocalVariable held = temporary(value.type());
    steps.add(new Stmt.Initialize(held, value));
    return held;
  }

  /** The same, unless it is a constant or a local, which no expression can change. */
  Expr settle(Expr value, List<Stmt> steps) {
    return value instanceof Expr.LocalVariable || value instanceof Expr.Constant
        ? value
        : hold(value, steps);
  }

  /** The result, once the steps have run. */
  static Expr after(List<Stmt> steps, Expr result) {
    return steps.isEmpty() ? result : new Expr.Sequence(new Stmt.Block(steps), result);
  }

  Expr.LocalVariable temporary(Type type) {
    return new Expr.LocalVariable(Local.temporary(type, locals++));
  }
}
