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
    switch (statement) {
      case Stmt.Write s -> note(s.target());
      case Stmt.For s -> found.add(s.variable());
      case Stmt.Try s -> found.add(s.reason());
      case Stmt.Pause s -> {
        found.add(Local.ENTRY);
        found.addAll(s.live());
        if (s.result() != null) {
          found.add(s.result());
        }
      }
      case Stmt.Compound _,
          Stmt.While _,
          Stmt.Repeat _,
          Stmt.Jump _,
          Stmt.SetParam _,
          Stmt.Run _,
          Stmt.Stop _ -> {}
    }
  }

  private void note(Expr expression) {
    switch (expression) {
      case Expr.LocalVariable variable -> found.add(variable.local());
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
