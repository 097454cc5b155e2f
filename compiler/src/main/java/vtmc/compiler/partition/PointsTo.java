package vtmc.compiler.partition;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.FieldKey;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Global;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.LocalKey;
import vtmc.compiler.program.Program;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Walk;

/** Which collections each expression of a program can give, and each place can hold. */
final class PointsTo {
  /** Ways out of a task other than through a variable. */
  enum Exit {
    ARGUMENT,
    WAIT
  }

  private final PointsToSolver flow = new PointsToSolver();
  private final List<Expr> origins = new ArrayList<>();
  private final Set<Expr> originated = Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<Expr, PointsToSolver.Node> values = new IdentityHashMap<>();

  /** By a {@link LocalKey}, a function for its result, a global, a {@link FieldKey} or an exit. */
  private final Map<Object, PointsToSolver.Node> places = new LinkedHashMap<>();

  PointsTo(Program program) {
    for (Function function : program.functions()) {
      new Walk(s -> note(function, s), e -> note(function, e)).through(function.body());
    }
    flow.solve();
  }

  static boolean isCollection(Type type) {
    return switch (type) {
      case Type.OptionalOf optional -> isCollection(optional.value());
      case Type.ListOf _, Type.MapOf _ -> true;
      case Type.Basic basic -> basic == Type.Basic.STREAM;
      case Type.EnumType _, Type.Parameter _, RecordType _, EntityType _ -> false;
    };
  }

  /** The expressions that make collections. Sets of origins hold places in this list. */
  List<Expr> origins() {
    return origins;
  }

  BitSet of(Expr expression) {
    return value(expression).origins;
  }

  BitSet heldIn(FieldKey field) {
    return place(field).origins;
  }

  BitSet heldBy(int origin) {
    return flow.contents(origin).origins;
  }

  /** What is held in each global, {@link FieldKey} and exit: all that outlasts a task. */
  Map<Object, BitSet> lasting() {
    Map<Object, BitSet> lasting = new LinkedHashMap<>();
    places.forEach(
        (place, node) -> {
          if (place instanceof Global || place instanceof FieldKey || place instanceof Exit) {
            lasting.put(place, node.origins);
          }
        });
    return lasting;
  }

  private void note(Function function, Stmt statement) {
    switch (statement) {
      case Stmt.Initialize s -> assign(function, s.target(), s.value());
      case Stmt.Assign s -> assign(function, s.target(), s.value());
      case Stmt.Return(Expr result) when result != null -> pass(result, function);
      case Stmt.For loop when isCollection(loop.variable().type()) ->
          flow.load(value(loop.source()), place(new LocalKey(function, loop.variable())));
      case Stmt.Pause pause -> {
        Local result = pause.result();
        if (result != null) {
          pass(pause.cause(), new LocalKey(function, result));
        }
        for (Local local : pause.live()) {
          if (isCollection(local.type())) {
            flow.copy(place(new LocalKey(function, local)), place(Exit.WAIT));
          }
        }
      }
      // What these set is never a collection.
      case Stmt.Update _, Stmt.SetParam _, Stmt.Try _ -> {}
      case Stmt.Compound _,
          Stmt.While _,
          Stmt.Repeat _,
          Stmt.For _,
          Stmt.Break _,
          Stmt.Continue _,
          Stmt.Return _,
          Stmt.Run _,
          Stmt.Stop _ -> {}
    }
  }

  private void assign(Function function, Expr.Place target, Expr value) {
    switch (target) {
      case Expr.LocalVariable e -> pass(value, new LocalKey(function, e.local()));
      case Expr.GlobalVariable e -> pass(value, e.global());
      case Expr.Member e -> pass(value, FieldKey.of(e));
      case Expr.Element e -> store(value, e.collection());
    }
  }

  private void note(Function function, Expr expression) {
    switch (expression) {
      case Expr.Call e -> {
        for (int i = 0; i < e.arguments().size(); i++) {
          pass(e.arguments().get(i), new LocalKey(e.function(), e.function().parameters().get(i)));
        }
      }
      case Expr.Schedule e -> handOver(e.arguments(), e.event());
      case Expr.Fork e -> handOver(e.arguments(), e.construct().body());
      case Expr.NewRecord e -> {
        for (int i = 0; i < e.fields().size(); i++) {
          pass(e.fields().get(i), new FieldKey(e.type(), i));
        }
      }
      case Expr.NewList e -> e.elements().forEach(element -> store(element, e));
      case Expr.BuiltinCall e when e.builtin().has(Builtin.Trait.KEEPS) ->
          store(e.arguments().getLast(), e.arguments().getFirst());
      case Expr.Pure _,
          Expr.Place _,
          Expr.Intrinsic _,
          Expr.Equal _,
          Expr.Text _,
          Expr.Sequence _,
          Expr.NewMap _,
          Expr.NewEntity _,
          Expr.BuiltinCall _ -> {}
    }
    if (isCollection(expression.type())) {
      trace(function, expression, value(expression));
    }
  }

  private void handOver(List<Expr> arguments, Function task) {
    for (int i = 0; i < arguments.size(); i++) {
      pass(arguments.get(i), new LocalKey(task, task.parameters().get(i)));
      pass(arguments.get(i), Exit.ARGUMENT);
    }
  }

  /** Says where the collection that an expression gives comes from. */
  private void trace(Function function, Expr expression, PointsToSolver.Node result) {
    switch (expression) {
      case Expr.Constant _, Expr.OwnStream _ -> {}
      case Expr.LocalVariable e -> flow.copy(place(new LocalKey(function, e.local())), result);
      case Expr.GlobalVariable e -> flow.copy(place(e.global()), result);
      case Expr.Member e -> flow.copy(place(FieldKey.of(e)), result);
      case Expr.Element e -> flow.load(value(e.collection()), result);
      case Expr.Call e -> flow.copy(place(e.function()), result);
      case Expr.Wrap e -> flow.copy(value(e.value()), result);
      case Expr.Unwrap e -> flow.copy(value(e.optional()), result);
      case Expr.Sequence e -> flow.copy(value(e.result()), result);
      case Expr.If e -> {
        flow.copy(value(e.then()), result);
        flow.copy(value(e.otherwise()), result);
      }
      case Expr.NewList _, Expr.NewMap _ -> originate(expression);
      case Expr.BuiltinCall e -> trace(e, result);
      case Expr.Pure _,
          Expr.Intrinsic _,
          Expr.Equal _,
          Expr.Text _,
          Expr.NewRecord _,
          Expr.NewEntity _,
          Expr.Schedule _,
          Expr.Fork _ ->
          throw new IllegalArgumentException(expression + " gives no collection");
    }
  }

  private void trace(Expr.BuiltinCall call, PointsToSolver.Node result) {
    Builtin builtin = call.builtin();
    if (builtin.has(Builtin.Trait.GIVES_NEW)) {
      originate(call);
    } else if (builtin.has(Builtin.Trait.GIVES_COPY)) {
      PointsToSolver.Node elements = new PointsToSolver.Node();
      flow.load(value(call.subject()), elements);
      flow.store(elements, result);
      originate(call);
    } else if (builtin.has(Builtin.Trait.GIVES_ELEMENT)) {
      flow.load(value(call.subject()), result);
    } else if (!builtin.has(Builtin.Trait.NEVER_RETURNS)) {
      throw new IllegalArgumentException(builtin + " gives no collection");
    }
  }

  private void originate(Expr expression) {
    if (originated.add(expression)) {
      origins.add(expression);
      flow.originate(value(expression));
    }
  }

  private void pass(Expr value, Object place) {
    if (isCollection(value.type())) {
      flow.copy(value(value), place(place));
    }
  }

  private void store(Expr element, Expr collection) {
    if (isCollection(element.type())) {
      flow.store(value(element), value(collection));
    }
  }

  private PointsToSolver.Node value(Expr expression) {
    return values.computeIfAbsent(expression, _ -> new PointsToSolver.Node());
  }

  private PointsToSolver.Node place(Object place) {
    return places.computeIfAbsent(place, _ -> new PointsToSolver.Node());
  }
}
