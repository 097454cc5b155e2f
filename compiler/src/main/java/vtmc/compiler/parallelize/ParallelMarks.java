package vtmc.compiler.parallelize;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import vtmc.compiler.program.Rewriter;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Stmt.Parallel.Origin;
import vtmc.compiler.source.Span;

/** Settles which statements of one function are parallel. */
final class ParallelMarks extends Rewriter {
  /** A statement is copied once for each parallel one around it, so deeper marks are ignored. */
  private static final int DEEPEST = 4;

  private final Predicate<Stmt> chosen;
  private int depth;

  /**
   * Takes the test of whether to make an unmarked loop parallel. It is asked from the outside in.
   */
  ParallelMarks(Predicate<Stmt> chosen) {
    this.chosen = chosen;
  }

  /** Code with no marks. */
  static Stmt removed(Stmt code) {
    ParallelMarks marks = new ParallelMarks(_ -> false);
    marks.depth = DEEPEST;
    return marks.statement(code);
  }

  @Override
  public Stmt statement(Stmt statement) {
    return switch (statement) {
      case Stmt.Parallel(Stmt inner, Origin origin, Span span) -> marked(inner, origin, span);
      case Stmt.For loop when depth == 0 && chosen.test(loop) ->
          marked(loop, Origin.CHOSEN, loop.span());
      case Stmt.While loop when depth == 0 && chosen.test(loop) ->
          marked(loop, Origin.CHOSEN, loop.span());
      default -> super.statement(statement);
    };
  }

  private Stmt marked(Stmt statement, Origin origin, Span span) {
    depth++;
    Stmt inner = super.statement(withRestMarked(statement, span));
    depth--;
    return depth < DEEPEST ? new Stmt.Parallel(inner, origin, span) : inner;
  }

  /**
   * The statements after a block's {@code defer} are nested in it, and are parallel all the same.
   */
  private static Stmt withRestMarked(Stmt statement, Span span) {
    if (statement instanceof Stmt.Block(List<Stmt> statements)
        && !statements.isEmpty()
        && statements.getLast() instanceof Stmt.Defer(Stmt.Block rest, Stmt cleanup)) {
      List<Stmt> marked = new ArrayList<>(statements);
      marked.set(
          marked.size() - 1, new Stmt.Defer(new Stmt.Parallel(rest, Origin.MARKED, span), cleanup));
      return new Stmt.Block(marked);
    }
    return statement;
  }
}
