package vtmc.compiler.check;

import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Type;

/** Numbers the locals of one function. */
final class LocalNumbering {
  private int locals;

  Local local(String name, Type type) {
    return new Local(name, type, locals++);
  }

  Expr.LocalVariable temporary(Type type) {
    return new Expr.LocalVariable(Local.temporary(type, locals++));
  }
}
