package vtmc.compiler.coroutines;

import java.util.List;
import java.util.stream.Stream;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Format;
import vtmc.compiler.program.Operator;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;

/** Puts the state of a {@code for} loop in locals, so that it can be saved like any other. */
public final class ForLoopLowering {
  private ForLoopLowering() {}

  /** Adds what comes before the loop to {@code out}, and gives the loop. */
  static Stmt open(Stmt.For loop, Temporaries temporaries, List<Stmt> out) {
    Expr source = temporaries.hold(loop.source(), out);
    Expr.LocalVariable variable = new Expr.LocalVariable(loop.variable());
    Span span = loop.span();
    if (source.type() == Basic.RANGE) {
      out.add(new Stmt.Initialize(variable, new Expr.RangeEnd(source, false)));
      Expr last = temporaries.hold(new Expr.RangeEnd(source, true), out);
      Expr again = new Expr.And(less(variable, last), after(increment(variable, span)));
      return WaitNumbering.when(
          new Expr.Not(less(last, variable)), new Stmt.Repeat(loop.body(), again));
    }
    Expr found = new Expr.BuiltinCall(Builtin.LIST_LEN, List.of(source), Basic.INT, span);
    Expr length = temporaries.hold(found, out);
    Expr.LocalVariable index = temporaries.hold(WaitNumbering.number(0), out);
    Stmt take =
        new Stmt.Initialize(variable, new Expr.Element(source, index, variable.type(), span));
    Stmt advance = new Stmt.Block(List.of(guard(length, found, span), increment(index, span)));
    Expr again = new Expr.Sequence(advance, less(index, length));
    return WaitNumbering.when(
        less(index, length), new Stmt.Repeat(new Stmt.Block(List.of(take, loop.body())), again));
  }

  /** Fails if the length that is {@code found} is not the one with which a loop began. */
  public static Stmt guard(Expr length, Expr found, Span span) {
    List<Expr.Part> parts =
        Stream.of(
                text("the list's length changed from "),
                length,
                text(" to "),
                found,
                text(" during a `for` loop"))
            .map(value -> new Expr.Part(value, Format.PLAIN))
            .toList();
    Expr failure =
        new Expr.BuiltinCall(Builtin.FAIL, List.of(new Expr.Text(parts, span)), Basic.VOID, span);
    return WaitNumbering.when(
        new Expr.Not(new Expr.Equal(length, found)), new Stmt.Evaluate(failure));
  }

  private static Expr text(String text) {
    return new Expr.Constant(text, Basic.STRING);
  }

  private static Expr less(Expr a, Expr b) {
    return new Expr.Compare(Expr.Relation.LESS, a, b);
  }

  private static Stmt increment(Expr.LocalVariable counter, Span span) {
    return new Stmt.Update(counter, Operator.ADD, WaitNumbering.number(1), span);
  }

  /** True, once the statement has run. */
  private static Expr after(Stmt statement) {
    return new Expr.Sequence(statement, new Expr.Constant(true, Basic.BOOL));
  }
}
