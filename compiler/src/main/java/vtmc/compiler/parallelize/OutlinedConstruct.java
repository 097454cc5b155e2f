package vtmc.compiler.parallelize;

import static vtmc.compiler.parallelize.CodeFactory.block;
import static vtmc.compiler.parallelize.CodeFactory.give;
import static vtmc.compiler.parallelize.CodeFactory.number;
import static vtmc.compiler.parallelize.CodeFactory.when;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.coroutines.Temporaries;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.ParallelConstruct;
import vtmc.compiler.program.ParallelConstruct.Outcome;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;

/** One parallel statement as a construct, with the code that forks it and goes on after it. */
final class OutlinedConstruct {
  final PieceNumbering pieces;
  final ParallelConstruct construct;

  /** What the construct's body is to do. It may hold further parallel statements. */
  final Stmt code;

  private final Temporaries temporaries;
  private final Expr.@Nullable LocalVariable result;
  private final CrossingLocals cells;

  /** The locals of the code around that the pieces assign. */
  private final Set<Local> changed = new LinkedHashSet<>();

  private final List<Local> captured;

  /**
   * Outlines a statement.
   *
   * @param home the function in whose text it stands
   * @param returned the type that a {@code return} in it gives
   */
  OutlinedConstruct(
      Stmt.Parallel parallel,
      Function home,
      Type returned,
      CallEffects calls,
      Temporaries temporaries) {
    this.temporaries = temporaries;
    Stmt statement = parallel.statement();

    result = returned == Basic.VOID ? null : temporaries.of(returned);

    pieces = new PieceNumbering(parallel, calls.counters(statement), result, temporaries);
    List<Local> parameters = new ArrayList<>(List.of(pieces.from.local(), pieces.to.local()));

    LocalUses locals = new LocalUses(pieces.code);
    locals.free().stream().filter(locals.assigned::contains).forEach(changed::add);
    changed.removeAll(parameters);
    cells = new CrossingLocals(temporaries, parallel.span());
    changed.forEach(cells::add);
    pieces.handedOn.forEach(cells::add);
    if (result != null) {
      changed.remove(result.local());
    }
    code = block(cells.statement(pieces.code), give(Outcome.NEXT));
    captured =
        new LocalUses(code).free().stream().filter(local -> !parameters.contains(local)).toList();
    parameters.addAll(captured);

    String name = "parallel " + pieces.form.name().toLowerCase(Locale.ROOT);
    construct =
        new ParallelConstruct(
            pieces.form,
            parallel.origin(),
            parallel.span(),
            new Function(name, Function.Kind.FORKING, null, parameters, Basic.INT, parallel.span()),
            pieces.exits(),
            calls.mayPause(statement),
            calls.leadTo(statement, home),
            cells.types(_ -> true),
            cells.types(
                local ->
                    pieces.form.isLoop()
                        && changed.contains(local)
                        && !locals.read.contains(local)),
            pieces.counters.stream().map(InductionVariable::name).toList(),
            pieces.counters.stream().flatMap(counter -> counter.globals().stream()).toList());
  }

  /**
   * Runs the construct as a tree, and then carries out any jump that left it.
   *
   * @param pauses whether this stands in code that is cut, so that a task can end here
   */
  Stmt forked(boolean pauses) {
    List<Stmt> steps = new ArrayList<>(pieces.beforeFork);
    steps.add(cells.making(changed));
    List<Expr> arguments = new ArrayList<>(List.of(pieces.first, pieces.last));
    captured.forEach(local -> arguments.add(new Expr.LocalVariable(local)));
    Expr outcome = temporaries.hold(new Expr.Fork(construct, arguments, pauses), steps);
    steps.add(cells.emptying(changed));
    for (Outcome exit : construct.exits()) {
      Stmt jump =
          switch (exit) {
            case BREAK -> new Stmt.Break();
            case CONTINUE -> new Stmt.Continue();
            case RETURN -> new Stmt.Return(result == null ? null : cells.expression(result));
            default -> null;
          };
      if (jump != null) {
        steps.add(when(new Expr.Equal(outcome, number(exit.number())), jump));
      }
    }
    return new Stmt.Block(steps);
  }
}
