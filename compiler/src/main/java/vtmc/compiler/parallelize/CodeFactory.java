package vtmc.compiler.parallelize;

import java.util.List;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.ParallelConstruct;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;

/** Short ways to write the code that forking adds. */
final class CodeFactory {
  static final Stmt NOTHING = new Stmt.Block(List.of());
  static final Expr TRUE = new Expr.Constant(true, Basic.BOOL);

  private CodeFactory() {}

  static Stmt block(Stmt... statements) {
    return new Stmt.Block(List.of(statements));
  }

  static List<Stmt> statementsOf(Stmt statement) {
    return statement instanceof Stmt.Block block ? block.statements() : List.of(statement);
  }

  static Stmt when(Expr condition, Stmt then) {
    return new Stmt.If(condition, then, NOTHING);
  }

  static Expr number(long value) {
    return new Expr.Constant(value, Basic.INT);
  }

  static Expr atMost(Expr a, Expr b) {
    return new Expr.Compare(Expr.Relation.LESS_OR_EQUAL, a, b);
  }

  static Stmt give(ParallelConstruct.Outcome outcome) {
    return new Stmt.Return(number(outcome.number()));
  }

  static Expr builtin(Builtin builtin, Type type, Span span, Expr... arguments) {
    return new Expr.BuiltinCall(builtin, List.of(arguments), type, span);
  }
}
