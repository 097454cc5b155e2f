package vtmc.compiler.coroutines;

import java.util.List;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;

/** Makes the locals that cutting adds. Their ids are negative, unlike the checker's. */
public final class Temporaries {
  private int next;

  Temporaries() {
    this(Local.ENTRY.id() - 1);
  }

  private Temporaries(int first) {
    next = first;
  }

  /** For code that is to be cut later, whose locals must differ from those that cutting adds. */
  public static Temporaries ofForks() {
    return new Temporaries(Integer.MIN_VALUE / 2);
  }

  /** The same, for code to which forks may yet be added. */
  public static Temporaries ofWatches() {
    return new Temporaries(Integer.MIN_VALUE / 4);
  }

  public Expr.LocalVariable of(Type type) {
    return new Expr.LocalVariable(Local.temporary(type, next--));
  }

  /** Adds to {@code out} a statement that puts the value in a new local. */
  public Expr.LocalVariable hold(Expr value, List<Stmt> out) {
    Expr.LocalVariable held = of(value.type());
    out.add(new Stmt.Initialize(held, value));
    return held;
  }
}
