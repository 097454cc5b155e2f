package vtmc.vm.interpreter.bytecode;

import java.util.LinkedHashSet;
import java.util.Set;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Walk;

/** Finds the locals that some code reads, writes or saves. */
final class LocalsUsed {
  private final Set<Local> found = new LinkedHashSet<>();
  private final Walk walk = new Walk(this::note, this::note);

  private LocalsUsed() {}

  static Set<Local> statement(Stmt statement) {
    LocalsUsed locals = new LocalsUsed();
    locals.walk.through(statement);
    return locals.found;
  }

  static Set<Local> expression(Expr expression) {
    LocalsUsed locals = new LocalsUsed();
    locals.walk.through(expression);
    return locals.found;
  }

  private void note(Stmt statement) {
    if (statement instanceof Stmt.Initialize s) {
      note(s.target());
    } else if (statement instanceof Stmt.Assign s) {
      note(s.target());
    } else if (statement instanceof Stmt.Update s) {
      note(s.target());
    } else if (statement instanceof Stmt.For s) {
      found.add(s.variable());
    } else if (statement instanceof Stmt.Try s) {
      found.add(s.reason());
    } else if (statement instanceof Stmt.Pause s) {
      found.add(Local.ENTRY);
      found.addAll(s.live());
      if (s.result() != null) {
        found.add(s.result());
      }
    }
  }

  private void note(Expr expression) {
    if (expression instanceof Expr.LocalVariable variable) {
      found.add(variable.local());
    }
  }
}
