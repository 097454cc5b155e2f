package vtmc.compiler.partition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.LocalKey;
import vtmc.compiler.program.Program;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Walk;

/**
 * Finds the locals that always hold the running task's own entity: the first among the arguments
 * with which it was scheduled or started. The engines keep an entity's own tasks on one worker. A
 * task of a tree has none.
 */
final class OwnEntities {
  private final Set<LocalKey> foreign = new HashSet<>();
  private final Map<LocalKey, List<LocalKey>> copies = new HashMap<>();

  OwnEntities(Program program, TaskSet tasks) {
    for (Function task : tasks.all()) {
      task.parameters().stream()
          .filter(parameter -> parameter.type() instanceof EntityType)
          .skip(task.kind() == Function.Kind.FORKING ? 0 : 1)
          .forEach(parameter -> foreign.add(new LocalKey(task, parameter)));
    }
    for (Function function : program.functions()) {
      if (tasks.canRun(function)) {
        new Walk(s -> note(function, s), e -> note(function, e)).through(function.body());
      }
    }
    Deque<LocalKey> open = new ArrayDeque<>(foreign);
    while (!open.isEmpty()) {
      for (LocalKey copy : copies.getOrDefault(open.pop(), List.of())) {
        if (foreign.add(copy)) {
          open.add(copy);
        }
      }
    }
  }

  /** Whether an entity in code that tasks run is sure to be the task's own. */
  boolean isOwn(Function function, Expr entity) {
    return uncast(entity) instanceof Expr.LocalVariable(Local local)
        && !foreign.contains(new LocalKey(function, local));
  }

  private static Expr uncast(Expr entity) {
    return entity instanceof Expr.Cast cast ? uncast(cast.value()) : entity;
  }

  private void note(Function function, Stmt statement) {
    switch (statement) {
      case Stmt.Initialize(Expr.LocalVariable(Local local), Expr value) ->
          set(new LocalKey(function, local), function, value);
      case Stmt.Assign(Expr.LocalVariable(Local local), Expr value) ->
          set(new LocalKey(function, local), function, value);
      case Stmt.For loop -> foreign.add(new LocalKey(function, loop.variable()));
      case Stmt.Pause pause -> {
        Local result = pause.result();
        if (result != null) {
          foreign.add(new LocalKey(function, result));
        }
      }
      // What these set is never an entity.
      case Stmt.Update _, Stmt.SetParam _, Stmt.Try _ -> {}
      case Stmt.Compound _,
          Stmt.While _,
          Stmt.Repeat _,
          Stmt.Jump _,
          Stmt.Initialize _,
          Stmt.Assign _,
          Stmt.Run _,
          Stmt.Stop _ -> {}
    }
  }

  private void note(Function function, Expr expression) {
    switch (expression) {
      case Expr.Call(Function callee, List<Expr> arguments, _) -> {
        for (int i = 0; i < arguments.size(); i++) {
          set(new LocalKey(callee, callee.parameters().get(i)), function, arguments.get(i));
        }
      }
      // The constructor has dealt with the parameters of tasks.
      case Expr.Schedule _, Expr.Fork _ -> {}
      case Expr.Pure _,
          Expr.Place _,
          Expr.Creation _,
          Expr.Intrinsic _,
          Expr.Equal _,
          Expr.Text _,
          Expr.Sequence _,
          Expr.BuiltinCall _ -> {}
    }
  }

  private void set(LocalKey slot, Function function, Expr value) {
    if (!(slot.local().type() instanceof EntityType)) {
      return;
    }
    if (uncast(value) instanceof Expr.LocalVariable(Local source)) {
      copies.computeIfAbsent(new LocalKey(function, source), _ -> new ArrayList<>()).add(slot);
    } else {
      foreign.add(slot);
    }
  }
}
