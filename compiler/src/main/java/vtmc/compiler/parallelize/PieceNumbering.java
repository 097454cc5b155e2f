package vtmc.compiler.parallelize;

import static vtmc.compiler.parallelize.CodeFactory.NOTHING;
import static vtmc.compiler.parallelize.CodeFactory.TRUE;
import static vtmc.compiler.parallelize.CodeFactory.atMost;
import static vtmc.compiler.parallelize.CodeFactory.block;
import static vtmc.compiler.parallelize.CodeFactory.builtin;
import static vtmc.compiler.parallelize.CodeFactory.give;
import static vtmc.compiler.parallelize.CodeFactory.number;
import static vtmc.compiler.parallelize.CodeFactory.statementsOf;
import static vtmc.compiler.parallelize.CodeFactory.when;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.coroutines.ForLoopLowering;
import vtmc.compiler.coroutines.Temporaries;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Operator;
import vtmc.compiler.program.ParallelConstruct.Form;
import vtmc.compiler.program.ParallelConstruct.Outcome;
import vtmc.compiler.program.Rewriter;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;

/** Numbers the pieces of a construct, and writes the code that runs any stretch of them. */
final class PieceNumbering {
  final Form form;

  /** The body's first two parameters. */
  final Expr.LocalVariable from;

  final Expr.LocalVariable to;

  /** What is evaluated once, whether or not the construct forks. */
  final List<Stmt> before = new ArrayList<>();

  /** What is evaluated only if it forks. */
  final List<Stmt> beforeFork = new ArrayList<>();

  /** The locals that one piece declares and another uses. */
  final Set<Local> handedOn = new LinkedHashSet<>();

  final List<InductionVariable> counters;

  /** The numbers of the first and the last piece. */
  Expr first = number(0);

  Expr last = number(Long.MAX_VALUE);

  /** The statement as it runs if it does not fork. */
  Stmt plain;

  /** Runs the pieces from {@link #from} to {@link #to}. */
  final Stmt code;

  private final Temporaries temporaries;
  private final JumpOutcomes jumps;
  private final Span span;

  PieceNumbering(
      Stmt.Parallel parallel,
      List<InductionVariable> counters,
      Expr.@Nullable LocalVariable result,
      Temporaries temporaries) {
    this.counters = counters;

    this.temporaries = temporaries;
    span = parallel.span();
    form = formOf(parallel.statement());
    from = temporaries.of(Basic.INT);
    to = temporaries.of(Basic.INT);
    jumps =
        new JumpOutcomes(
            form.isLoop(), result, new Expr.Binary(Operator.SUBTRACT, to, from, span), span);
    plain = parallel.statement();
    code =
        switch (parallel.statement()) {
          case Stmt.For loop -> turns(loop);
          case Stmt.While loop -> turns(loop);
          case Stmt.If(Expr condition, Stmt then, Stmt otherwise) ->
              numbered(
                  List.of(
                      new Stmt.If(condition, give(Outcome.TRUE), give(Outcome.FALSE)),
                      jumps.statement(then),
                      jumps.statement(otherwise)));
          case Stmt block -> numbered(statementsOf(jumps.statement(block)));
        };
  }

  Set<Outcome> exits() {
    return jumps.exits;
  }

  private static Form formOf(Stmt statement) {
    return switch (statement) {
      case Stmt.For _ -> Form.FOR;
      case Stmt.While _ -> Form.WHILE;
      case Stmt.If _ -> Form.IF;
      default -> Form.BLOCK;
    };
  }

  private Stmt turns(Stmt.For loop) {
    Expr source = temporaries.hold(loop.source(), before);
    plain = new Stmt.For(loop.variable(), source, loop.body(), loop.span());
    Expr item = from;
    Stmt check = NOTHING;
    if (source.type() == Basic.RANGE) {
      first = new Expr.RangeEnd(source, false);
      last = new Expr.RangeEnd(source, true);
    } else {
      Expr found = builtin(Builtin.LIST_LEN, Basic.INT, loop.span(), source);
      Expr length = temporaries.hold(found, before);
      last = new Expr.Binary(Operator.SUBTRACT, length, number(1), span);
      item = new Expr.Element(source, from, loop.variable().type(), loop.span());
      check = ForLoopLowering.guard(length, found, loop.span());
    }
    Stmt take = new Stmt.Initialize(new Expr.LocalVariable(loop.variable()), item);
    return repeated(block(take, jumps.statement(loop.body())), check);
  }

  private Stmt turns(Stmt.While loop) {
    Stmt turn = jumps.statement(new Stmt.If(loop.condition(), loop.body(), new Stmt.Break()));
    Stmt turns = repeated(turn, NOTHING);
    for (InductionVariable counter : counters) {
      turns = counting(counter, turns);
    }
    return turns;
  }

  private Stmt repeated(Stmt turn, Stmt afterTurn) {
    Expr step = new Expr.Sequence(new Stmt.Update(from, Operator.ADD, number(1), span), TRUE);
    Expr more = new Expr.And(new Expr.Compare(Expr.Relation.LESS, from, to), step);
    return new Stmt.Repeat(turn, new Expr.Sequence(afterTurn, more));
  }

  /** The turns use a copy of the counter, and store it however they end. */
  private Stmt counting(InductionVariable counter, Stmt turns) {
    Expr start = temporaries.hold(counter.variable(), beforeFork);
    Expr.LocalVariable copy = temporaries.of(Basic.INT);
    Rewriter toCopy =
        new Rewriter() {
          @Override
          public Expr expression(Expr expression) {
            return counter.is(expression) ? copy : super.expression(expression);
          }
        };
    return block(
        new Stmt.Initialize(copy, counter.at(from, start, span)),
        new Stmt.Defer(toCopy.statement(turns), new Stmt.Assign(counter.variable(), copy)));
  }

  private Stmt numbered(List<Stmt> pieces) {
    last = number(pieces.size() - 1L);
    Set<Local> declared = new HashSet<>();
    List<Stmt> guarded = new ArrayList<>();
    for (Stmt piece : pieces) {
      LocalUses locals = new LocalUses(piece);
      locals.free().stream().filter(declared::contains).forEach(handedOn::add);
      declared.addAll(locals.declared);
      Expr number = number(guarded.size());
      guarded.add(when(new Expr.And(atMost(from, number), atMost(number, to)), piece));
    }
    return new Stmt.Block(guarded);
  }
}
