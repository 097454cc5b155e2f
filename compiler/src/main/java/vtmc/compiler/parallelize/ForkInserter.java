package vtmc.compiler.parallelize;

import static java.util.Objects.requireNonNull;
import static vtmc.compiler.parallelize.CodeFactory.atMost;
import static vtmc.compiler.parallelize.CodeFactory.block;
import static vtmc.compiler.parallelize.CodeFactory.builtin;
import static vtmc.compiler.parallelize.CodeFactory.when;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import vtmc.compiler.coroutines.Temporaries;
import vtmc.compiler.coroutines.WaitNumbering;
import vtmc.compiler.partition.Footprint;
import vtmc.compiler.partition.Footprints;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.ParallelConstruct;
import vtmc.compiler.program.Program;
import vtmc.compiler.program.Rewriter;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;

/**
 * Gives each parallel statement a fork, beside its plain code.
 *
 * <p>A function as it was written is never cut: its fork returns when the whole tree has run. A
 * task that calls it gets a <em>forking</em> copy instead. There a fork ends the task, whose two
 * children are the construct and all the code that was still to come.
 */
public final class ForkInserter {
  private final Footprints footprints;
  private final Map<Function, Stmt> bodies;
  private final CallEffects calls;
  private final Temporaries temporaries = Temporaries.ofForks();
  private final Map<Function, Function> copies = new HashMap<>();
  private final List<Function> added = new ArrayList<>();
  private final List<ParallelConstruct> constructs = new ArrayList<>();
  private final Deque<Runnable> unwritten = new ArrayDeque<>();

  private ForkInserter(Footprints footprints, Map<Function, Stmt> bodies) {
    this.footprints = footprints;
    this.bodies = bodies;
    calls = new CallEffects(footprints, bodies);
  }

  /**
   * Rewrites a program whose processes are cut already.
   *
   * @param chooses whether to pick loops that are not marked
   */
  public static Program cut(Program program, boolean chooses) {
    Predicate<Function> marked =
        function -> CallEffects.holds(function.body(), Stmt.Parallel.class::isInstance);
    if (!chooses && program.functions().stream().noneMatch(marked)) {
      return program;
    }
    Footprints footprints = new Footprints(program);
    Footprint top = footprints.of(program.main());
    LoopChooser chooser = new LoopChooser(footprints);
    Map<Function, Stmt> bodies = new LinkedHashMap<>();
    for (Function function : program.functions()) {
      if (function == program.main() || top.calls(function)) {
        boolean open = chooses && !function.span().source().library();
        bodies.put(
            function,
            new ParallelMarks(loop -> open && chooser.takes(function, loop))
                .statement(function.body()));
      } else if (marked.test(function)) {
        function.define(ParallelMarks.removed(function.body()));
      }
    }
    ForkInserter forks = new ForkInserter(footprints, bodies);
    forks.rewrite();
    return new Program(
        program.source(),
        program.imported(),
        program.main(),
        Stream.concat(program.functions().stream(), forks.added.stream()).toList(),
        program.globals(),
        program.params(),
        List.copyOf(forks.constructs),
        chooser.choices(),
        program.callSites(),
        program.warnings());
  }

  private void rewrite() {
    Map<Function, Stmt> rewritten = new HashMap<>();
    bodies.forEach(
        (function, body) -> {
          if (calls.isMarked(function)) {
            rewritten.put(function, new Whole(function).statement(body));
          }
        });
    while (!unwritten.isEmpty()) {
      unwritten.remove().run();
    }
    rewritten.forEach(Function::define);
  }

  private OutlinedConstruct outline(Stmt.Parallel parallel, Function home, Type returned) {
    OutlinedConstruct outline = new OutlinedConstruct(parallel, home, returned, calls, temporaries);
    constructs.add(outline.construct);
    define(outline.construct.body(), home, outline.code);
    return outline;
  }

  private Function copyOf(Function function) {
    return copies.computeIfAbsent(
        function,
        _ -> {
          Function copy =
              new Function(
                  function.name(),
                  Function.Kind.FORKING,
                  function.owner(),
                  function.parameters(),
                  function.result(),
                  function.span());
          Stmt body = requireNonNull(bodies.get(function));
          // A task that runs too early may go on past a loop that only a `return` can end.
          Expr message = new Expr.Constant("no `return` was reached", Basic.STRING);
          Stmt end = new Stmt.Evaluate(builtin(Builtin.FAIL, Basic.VOID, function.span(), message));
          define(copy, function, function.result() == Basic.VOID ? body : block(body, end));
          return copy;
        });
  }

  private void define(Function forking, Function home, Stmt code) {
    added.add(forking);
    unwritten.add(
        () -> {
          forking.define(new Cut(home, forking.result()).statement(code));
          WaitNumbering.cut(forking);
        });
  }

  private static Stmt either(OutlinedConstruct outline, Stmt forked, Stmt plain) {
    PieceNumbering pieces = outline.pieces;
    Expr splits = new Expr.Splits(outline.construct, pieces.first, pieces.last);
    return block(new Stmt.Block(pieces.before), new Stmt.If(splits, forked, plain));
  }

  /**
   * For a function as it was written. Each parallel statement stays around its fork, to be timed.
   */
  private final class Whole extends Rewriter {
    private final Function function;

    Whole(Function function) {
      this.function = function;
    }

    @Override
    public Stmt statement(Stmt statement) {
      return switch (statement) {
        case Stmt.Block block ->
            super.statement(
                new Stmt.Block(
                    new FollowingCode(footprints, function).grouped(block.statements())));
        case Stmt.Parallel parallel when !calls.runsUncut(parallel) -> {
          OutlinedConstruct outline = outline(parallel, function, function.result());
          outline.pieces.before.replaceAll(this::statement);
          Stmt both = either(outline, outline.forked(false), super.statement(outline.pieces.plain));
          yield new Stmt.Parallel(both, parallel.origin(), parallel.span());
        }
        default -> super.statement(statement);
      };
    }
  }

  /** For code that tasks run. Where it does not fork, nothing further in does. */
  private final class Cut extends Rewriter {
    private final Function home;
    private final Type returned;

    Cut(Function home, Type returned) {
      this.home = home;
      this.returned = returned;
    }

    @Override
    public Stmt statement(Stmt statement) {
      return switch (statement) {
        case Stmt.Initialize(Expr.Member _, _) -> ParallelMarks.removed(statement);
        case Stmt.Defer(Stmt body, Stmt cleanup) ->
            new Stmt.Defer(statement(body), ParallelMarks.removed(cleanup));
        case Stmt.Run(Expr until, Span span) -> {
          List<Stmt> steps = new ArrayList<>();
          Expr time = until == null ? null : temporaries.hold(expression(until), steps);
          steps.addAll(List.of(new Stmt.Evaluate(new Expr.Barrier()), new Stmt.Run(time, span)));
          yield new Stmt.Block(steps);
        }
        case Stmt.Parallel parallel -> nested(parallel);
        case Stmt.Compound _,
            Stmt.Loop _,
            Stmt.Jump _,
            Stmt.Write _,
            Stmt.SetParam _,
            Stmt.Stop _,
            Stmt.Try _,
            Stmt.Pause _ ->
            super.statement(statement);
      };
    }

    @Override
    public Expr expression(Expr expression) {
      return switch (expression) {
        case Expr.Call call when calls.mayPause(call.function()) ->
            super.expression(new Expr.Call(copyOf(call.function()), call.arguments(), call.span()));
        // What follows a comprehension reads its list, which would chain the turns.
        case Expr.Sequence(Stmt first, Expr result) ->
            super.expression(new Expr.Sequence(ParallelMarks.removed(first), result));
        case Expr.Pure _,
            Expr.Place _,
            Expr.Creation _,
            Expr.Intrinsic _,
            Expr.Equal _,
            Expr.Text _,
            Expr.Call _,
            Expr.BuiltinCall _,
            Expr.Schedule _,
            Expr.Fork _ ->
            super.expression(expression);
      };
    }

    private Stmt nested(Stmt.Parallel parallel) {
      OutlinedConstruct outline = outline(parallel, home, returned);
      PieceNumbering pieces = outline.pieces;
      pieces.before.replaceAll(this::statement);
      // No task may come to a `run` that is not cut, so such a construct always forks.
      return calls.runs(parallel)
          ? block(
              new Stmt.Block(pieces.before),
              when(atMost(pieces.first, pieces.last), outline.forked(true)))
          : either(outline, outline.forked(true), ParallelMarks.removed(pieces.plain));
    }
  }
}
