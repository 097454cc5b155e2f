package vtmc.compiler.conditions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.LocalKey;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Walk;

/**
 * Tells the collections and streams that some code is sure to have made itself. It follows them
 * through locals, arguments and results, and ignores the order of statements.
 */
final class FreshValues {
  private record Source(Function function, Expr value) {}

  /** By a local, or by a function for its result: all that it is given. */
  private final Map<Object, List<Source>> sources = new HashMap<>();

  /** The parameters that get their values from outside the code. */
  private final Set<LocalKey> given = new HashSet<>();

  FreshValues(List<Function> entries) {
    for (Function entry : entries) {
      entry.parameters().forEach(parameter -> given.add(new LocalKey(entry, parameter)));
    }
  }

  void addBody(Function function, Stmt body) {
    new Walk(statement -> note(function, statement), _ -> {}).through(body);
  }

  /** Takes a call, and one of the functions that it may run. */
  void addCall(Function caller, Expr.Call call, Function callee) {
    for (int i = 0; i < call.arguments().size(); i++) {
      add(new LocalKey(callee, callee.parameters().get(i)), caller, call.arguments().get(i));
    }
    if (callee != call.function()) {
      add(call.function(), caller, new Expr.Call(callee, call.arguments(), call.span()));
    }
  }

  private void note(Function function, Stmt statement) {
    if (statement instanceof Stmt.Initialize(Expr.LocalVariable(Local local), Expr value)) {
      add(new LocalKey(function, local), function, value);
    } else if (statement instanceof Stmt.Assign(Expr.LocalVariable(Local local), Expr value)) {
      add(new LocalKey(function, local), function, value);
    } else if (statement instanceof Stmt.Return(Expr value) && value != null) {
      add(function, function, value);
    }
  }

  private void add(Object place, Function function, Expr value) {
    sources.computeIfAbsent(place, _ -> new ArrayList<>()).add(new Source(function, value));
  }

  /** All bodies and calls must have been added. */
  boolean isFresh(Function function, Expr value) {
    return isFresh(function, value, new HashSet<>());
  }

  private boolean isFresh(Function function, Expr value, Set<Object> assumed) {
    return switch (value) {
      case Expr.NewList _, Expr.NewMap _ -> true;
      case Expr.BuiltinCall call -> call.builtin().makesCollection();
      case Expr.Sequence sequence -> isFresh(function, sequence.result(), assumed);
      case Expr.If choice ->
          isFresh(function, choice.then(), assumed)
              && isFresh(function, choice.otherwise(), assumed);
      case Expr.LocalVariable(Local local) ->
          holdsOnlyFresh(new LocalKey(function, local), assumed);
      case Expr.Call call -> holdsOnlyFresh(call.function(), assumed);
      default -> false;
    };
  }

  private boolean holdsOnlyFresh(Object place, Set<Object> assumed) {
    List<Source> all = sources.get(place);
    return all != null
        && !(place instanceof LocalKey local && given.contains(local))
        && (!assumed.add(place)
            || all.stream().allMatch(source -> isFresh(source.function, source.value, assumed)));
  }
}
