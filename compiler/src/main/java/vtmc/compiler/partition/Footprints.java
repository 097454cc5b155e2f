package vtmc.compiler.partition;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vtmc.compiler.partition.Footprint.Trait;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Global;
import vtmc.compiler.program.Program;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Walk;

/**
 * Finds the footprints of a program's code, through its calls. They leave out the collections that
 * only locals ever hold.
 */
public final class Footprints {
  private final PointsTo pointsTo;
  private final VariableTable variables;
  private final EscapeAnalysis escapes;
  private final Map<Function, Footprint> own = new HashMap<>();
  private final Map<Function, Footprint> whole = new HashMap<>();

  public Footprints(Program program) {
    pointsTo = new PointsTo(program);
    variables = new VariableTable(program, pointsTo.origins());
    escapes = new EscapeAnalysis(program, variables, pointsTo);
  }

  Footprints(PointsTo pointsTo, VariableTable variables, EscapeAnalysis escapes) {
    this.pointsTo = pointsTo;
    this.variables = variables;
    this.escapes = escapes;
  }

  public static boolean isCollection(Type type) {
    return PointsTo.isCollection(type);
  }

  /** Whether code has a loop or a recursion. */
  public boolean takesLong(Footprint code) {
    return code.has(Trait.LOOPS) || code.called.stream().anyMatch(this::isRecursive);
  }

  boolean isRecursive(Function function) {
    return of(function).calls(function);
  }

  public StateVariable of(Global global) {
    return variables.global(global);
  }

  /** That of some code which stands in a function. */
  public Footprint of(Function function, Stmt code) {
    Footprint footprint = surveyed(function, code);
    List.copyOf(footprint.called).forEach(callee -> footprint.add(of(callee)));
    return footprint;
  }

  /** That of the functions which some code calls. They all count as called. */
  public Footprint ofCallees(Stmt code) {
    Footprint footprint = new Footprint();
    new Walk(expression -> noteCallee(expression, footprint)).through(code);
    return footprint;
  }

  private void noteCallee(Expr expression, Footprint footprint) {
    switch (expression) {
      case Expr.Call call -> {
        footprint.called.add(call.function());
        footprint.add(of(call.function()));
      }
      case Expr.Pure _,
          Expr.Place _,
          Expr.Creation _,
          Expr.Intrinsic _,
          Expr.Equal _,
          Expr.Text _,
          Expr.Sequence _,
          Expr.BuiltinCall _,
          Expr.Schedule _,
          Expr.Fork _ -> {}
    }
  }

  /** That of a call of a function. It must not be changed. */
  public Footprint of(Function function) {
    Footprint known = whole.get(function);
    if (known != null) {
      return known;
    }
    Footprint footprint = new Footprint();
    Set<Function> seen = new HashSet<>(Set.of(function));
    Deque<Function> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      Footprint part = own(open.pop());
      footprint.add(part);
      part.called.stream().filter(seen::add).forEach(open::add);
    }
    whole.put(function, footprint);
    return footprint;
  }

  /** That of a function's own statements. */
  Footprint own(Function function) {
    return own.computeIfAbsent(function, _ -> surveyed(function, function.body()));
  }

  private Footprint surveyed(Function function, Stmt code) {
    Footprint footprint = new Footprint();
    new UseCollector(
            variables, pointsTo, (_, _) -> false, true, (v, use) -> note(v, use, footprint))
        .add(function, code);
    Set<Expr> dropped = Collections.newSetFromMap(new IdentityHashMap<>());
    new Walk(s -> note(s, dropped, footprint), e -> note(e, dropped, footprint)).through(code);
    return footprint;
  }

  private void note(StateVariable variable, VariableUse use, Footprint footprint) {
    if (variable.isCollection() && !escapes.leavesItsTask(variable)) {
      return;
    }
    if (use.mode().writes()) {
      footprint.written.add(variable);
    }
    if (use.mode().needsValue()) {
      footprint.read.add(variable);
    }
  }

  private static void note(Stmt statement, Set<Expr> dropped, Footprint footprint) {
    switch (statement) {
      case Stmt.Run _ -> footprint.traits.add(Trait.RUNS);

      case Stmt.Loop _ -> footprint.traits.add(Trait.LOOPS);
      case Stmt.Evaluate(Expr value) -> dropped.add(value);
      case Stmt.Compound _,
          Stmt.Jump _,
          Stmt.Write _,
          Stmt.SetParam _,
          Stmt.Stop _,
          Stmt.Try _,
          Stmt.Pause _ -> {}
    }
  }

  private static void note(Expr expression, Set<Expr> dropped, Footprint footprint) {
    switch (expression) {
      case Expr.Call call -> footprint.called.add(call.function());
      case Expr.OwnStream _ -> footprint.traits.add(Trait.DRAWS);

      case Expr.Schedule e when e.type() == Type.Basic.PROCESS && !dropped.contains(e) ->
          footprint.traits.add(Trait.HOLDS_PROCESS);
      case Expr.BuiltinCall call when call.builtin().effect() == Builtin.Effect.READS_FILE ->
          footprint.traits.add(Trait.READS_FILE);
      case Expr.BuiltinCall call when call.readsStatistics() ->
          footprint.traits.add(Trait.READS_STATISTIC);
      case Expr.Pure _,
          Expr.Place _,
          Expr.Creation _,
          Expr.Now _,
          Expr.Wait _,
          Expr.Splits _,
          Expr.Barrier _,
          Expr.Equal _,
          Expr.Text _,
          Expr.Sequence _,
          Expr.BuiltinCall _,
          Expr.Schedule _,
          Expr.Fork _ -> {}
    }
  }
}
