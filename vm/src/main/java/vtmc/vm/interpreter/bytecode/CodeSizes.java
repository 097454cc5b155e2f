package vtmc.vm.interpreter.bytecode;

import java.util.IdentityHashMap;
import java.util.List;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Operands;
import vtmc.compiler.program.Stmt;

/**
 * Bounds the bytes that the code of each statement and expression of a function can take. The
 * bounds hold for speculative code whose locals are in the heap, so most code takes under half.
 */
final class CodeSizes {
  /** What it takes to store one of many values in an object or an array, or to load one. */
  static final int PER_VALUE = 40;

  /** Sums stop here, so that they cannot overflow. */
  private static final int MOST = 1 << 28;

  /**
   * What is known of one statement or expression.
   *
   * @param bytes with all its parts
   * @param own without them
   * @param parts how many stand directly inside it
   * @param steers whether it is or holds a statement, and so may jump
   * @param loops whether it is or holds a loop
   */
  record Size(int bytes, int own, int parts, boolean steers, boolean loops) {}

  private final IdentityHashMap<Object, Size> known = new IdentityHashMap<>();

  /** Of a statement or an expression. */
  Size of(Object code) {
    Size size = known.get(code);
    if (size == null) {
      size = code instanceof Stmt statement ? measure(statement) : measure((Expr) code);
      known.put(code, size);
    }
    return size;
  }

  private Size measure(Stmt statement) {
    return switch (statement) {
      case Stmt.Block s -> sum(s, 0, 0, s.statements());
      case Stmt.Evaluate s -> around(sum(s, 2, 0, List.of(s.expression())), s.expression());
      case Stmt.Initialize s -> around(sum(s, 30, 0, List.of(s.target(), s.value())), s.target());
      case Stmt.Assign s -> around(sum(s, 30, 0, List.of(s.target(), s.value())), s.target());
      case Stmt.Update s ->
          around(
              sum(
                  s,
                  s.target() instanceof Expr.LocalVariable ? 30 : 110,
                  0,
                  List.of(s.target(), s.value())),
              s.target());
      case Stmt.SetParam s -> sum(s, 45, 0, List.of(s.fallback()));
      case Stmt.If s -> sum(s, 8, 0, List.of(s.condition(), s.then(), s.otherwise()));
      case Stmt.While s -> sum(s, 110, 0, List.of(s.condition(), s.body()));
      case Stmt.Repeat s -> sum(s, 110, 0, List.of(s.body(), s.again()));
      case Stmt.For s -> sum(s, 240, 0, List.of(s.source(), s.body()));
      case Stmt.Break _, Stmt.Continue _, Stmt.Stop _ -> sum(statement, 20, 0, List.of());
      case Stmt.Return s -> sum(s, 30, 0, s.value() == null ? List.of() : List.of(s.value()));
      case Stmt.Defer s -> sum(s, 100, 0, List.of(s.body(), s.cleanup()));
      case Stmt.Run s -> sum(s, 25, 0, s.until() == null ? List.of() : List.of(s.until()));
      case Stmt.Located s -> sum(s, 0, 0, List.of(s.statement()));
      case Stmt.Parallel s -> sum(s, 125, 0, List.of(s.statement()));
      case Stmt.Try s -> sum(s, 30, 0, List.of(s.skipsBody(), s.body(), s.handler()));
      case Stmt.Pause s -> around(sum(s, 180, 2 * s.live().size(), List.of(s.cause())), s.cause());
    };
  }

  private Size measure(Expr expression) {
    if (expression instanceof Expr.Sequence sequence) {
      return sum(sequence, 0, 0, List.of(sequence.first(), sequence.result()));
    }
    List<Expr> operands = Operands.of(expression);
    int count = operands.size();
    return switch (expression) {
      case Expr.Constant _, Expr.Now _, Expr.OwnStream _, Expr.Barrier _, Expr.Sequence _ ->
          sum(expression, 6, 0, operands);
      case Expr.LocalVariable _,
          Expr.Widen _,
          Expr.Wrap _,
          Expr.Cast _,
          Expr.Negate _,
          Expr.Unwrap _,
          Expr.RangeEnd _,
          Expr.Not _,
          Expr.And _,
          Expr.Or _,
          Expr.IsNone _,
          Expr.If _ ->
          sum(expression, 18, 0, operands);
      case Expr.Binary _,
          Expr.Compare _,
          Expr.Equal _,
          Expr.Is _,
          Expr.Range _,
          Expr.Wait _,
          Expr.Splits _,
          Expr.GlobalVariable _,
          Expr.NewMap _,
          Expr.NewEntity _ ->
          sum(expression, 45, 0, operands);
      case Expr.Member e -> sum(e, e.field().late() ? 75 : 40, 0, operands);
      case Expr.Element _ -> sum(expression, 75, 0, operands);
      case Expr.Call _, Expr.NewList _, Expr.NewRecord _, Expr.Text _, Expr.Fork _ ->
          sum(expression, 75, count, operands);
      case Expr.BuiltinCall _, Expr.Schedule _ -> sum(expression, 90, count, operands);
    };
  }

  /**
   * For a statement that writes one of its parts itself, so that only what is inside that can be a
   * piece.
   */
  private Size around(Size outer, Expr part) {
    Size inner = of(part);
    return new Size(
        outer.bytes(),
        outer.own() + inner.own(),
        outer.parts() + inner.parts(),
        true,
        outer.loops());
  }

  /** The size of code that has so many bytes of its own, and moves so many values one by one. */
  private Size sum(Object code, int own, int values, List<?> parts) {
    long bytes = own + (long) values * PER_VALUE;
    boolean steers = code instanceof Stmt;
    boolean loops = code instanceof Stmt.Loop;
    for (Object part : parts) {
      Size size = of(part);
      bytes += size.bytes();
      steers |= size.steers();
      loops |= size.loops();
    }
    return new Size(
        (int) Math.min(bytes, MOST), own, Math.max(parts.size(), values), steers, loops);
  }
}
