package vtmc.compiler.fork;

import static vtmc.compiler.fork.Code.block;
import static vtmc.compiler.fork.Code.give;
import static vtmc.compiler.fork.Code.number;
import static vtmc.compiler.fork.Code.when;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.cut.Temporaries;
import vtmc.compiler.program.Construct;
import vtmc.compiler.program.Construct.Outcome;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;

/** One parallel statement as a construct, with the code that forks it and goes on after it. */
final class Outline {
  final Pieces pieces;
  final Construct construct;

  /** What the construct's body is to do. It may hold further parallel statements. */
  final Stmt code;

  private final Temporaries temporaries;
  private final Expr.@Nullable LocalVariable result;
  private final Cells cells;

  /** The locals of the code around that the pieces assign. */
  private final Set<Local> changed = new LinkedHashSet<>();

  private final List<Local> captured;

  /**
   * Outlines a statement.
   *
   * @param home the function in whose text it stands
   * @param returned the type that a {@code return} in it gives
   */
  Outline(
      Stmt.Parallel parallel, Function home, Type returned, Calls calls, Temporaries temporaries) {
    this.temporaries = temporaries;
    Stmt statement = parallel.statement();

    result = returned == Basic.VOID ? null : temporaries.of(returned);

    pieces = new Pieces(parallel, calls.counters(statement), result, temporaries);
    List<Local> parameters = new ArrayList<>(List.of(pieces.from.local(), pieces.to.local()));

    Locals locals = new Locals(pieces.code);
    locals.free().stream().filter(locals.assigned::contains).forEach(changed::add);
    changed.removeAll(parameters);
    cells = new Cells(temporaries, parallel.span());
    changed.forEach(cells::add);
    pieces.handedOn.forEach(cells::add);
    if (result != null) {
      changed.remove(result.local());
    }
    code = block(cells.statement(pieces.code), give(Outcome.NEXT));
    captured =
        new Locals(code).free().stream().filter(local -> !parameters.contains(local)).toList();
    parameters.addAll(captured);

    String name = "parallel " + pieces.form.name().toLowerCase(Locale.ROOT);
    construct =
        new Construct(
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
            pieces.counters.stream().map(Counter::name).toList(),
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
