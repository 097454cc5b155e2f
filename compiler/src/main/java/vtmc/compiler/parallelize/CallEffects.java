package vtmc.compiler.parallelize;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import vtmc.compiler.partition.Footprint;
import vtmc.compiler.partition.Footprint.Trait;
import vtmc.compiler.partition.Footprints;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Walk;

/**
 * What code can come to, in its own text or through its calls. The code may be a rewritten copy,
 * but must call the functions as they were checked.
 */
final class CallEffects {
  private final Footprints footprints;

  /** The functions that have a parallel statement. */
  private final Set<Function> marked = new HashSet<>();

  /** Those that can {@code run} where they cannot be cut. */
  private final List<Function> uncut = new ArrayList<>();

  /** Takes the body of each function that top-level code may call, with its final marks. */
  CallEffects(Footprints footprints, Map<Function, Stmt> bodies) {
    this.footprints = footprints;
    bodies.forEach(
        (function, body) -> {
          if (holds(body, Stmt.Parallel.class::isInstance)) {
            marked.add(function);
          }
          if (holds(body, this::runsInPlace)) {
            uncut.add(function);
          }
        });
  }

  static boolean holds(Stmt code, Predicate<Stmt> test) {
    List<Stmt> statements = new ArrayList<>();
    new Walk(statements::add, _ -> {}).through(code);
    return statements.stream().anyMatch(test);
  }

  boolean isMarked(Function function) {
    return marked.contains(function);
  }

  /** Whether a task that calls the function may have to end inside it. */
  boolean mayPause(Function function) {
    Footprint footprint = footprints.of(function);
    return isMarked(function)
        || footprint.has(Trait.RUNS)
        || marked.stream().anyMatch(footprint::calls);
  }

  boolean mayPause(Stmt code) {
    return runs(code)
        || holds(code, Stmt.Parallel.class::isInstance)
        || marked.stream().anyMatch(footprints.ofCallees(code)::calls);
  }

  boolean runs(Stmt code) {
    return holds(code, Stmt.Run.class::isInstance) || footprints.ofCallees(code).has(Trait.RUNS);
  }

  /**
   * Whether code can {@code run} where no task can end, so that it must not be in a task at all.
   */
  boolean runsUncut(Stmt code) {
    return holds(code, this::runsInPlace)
        || uncut.stream().anyMatch(footprints.ofCallees(code)::calls);
  }

  private boolean runsInPlace(Stmt statement) {
    return switch (statement) {
      case Stmt.Defer defer -> runs(defer.cleanup());
      case Stmt.Initialize(Expr.Member _, _) -> runs(statement);
      case Stmt.Block _,
          Stmt.Evaluate _,
          Stmt.If _,
          Stmt.Parallel _,
          Stmt.Located _,
          Stmt.Loop _,
          Stmt.Jump _,
          Stmt.Write _,
          Stmt.SetParam _,
          Stmt.Run _,
          Stmt.Stop _,
          Stmt.Try _,
          Stmt.Pause _ ->
          false;
    };
  }

  boolean leadTo(Stmt code, Function function) {
    return footprints.ofCallees(code).calls(function);
  }

  /** Those of a {@code while} loop, unless events could see them. */
  List<InductionVariable> counters(Stmt statement) {
    return statement instanceof Stmt.While loop && !runs(loop)
        ? InductionVariable.of(loop, footprints)
        : List.of();
  }
}
