package vtmc.vm.interpreter.bytecode;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Walk;
import vtmc.vm.interpreter.runtime.AccessRoutes;
import vtmc.vm.interpreter.runtime.CodeForm;
import vtmc.vm.interpreter.runtime.DeferredWrite;

/**
 * Finds the functions of one form that must be given their chain of calls. They are those that may
 * keep it, in a saved frame or for an effect that can fail at commit, and all that lead to those.
 * Any other is given only its depth.
 */
final class CallChains {
  private final CodeForm form;
  private final Map<Function, Boolean> needed = new HashMap<>();

  CallChains(CodeForm form) {
    this.form = form;
  }

  /** Nothing calls top-level code or an event, so their chain is known: it is empty. */
  static boolean isOutermost(Function function) {
    return function.kind() == Function.Kind.MAIN || function.kind() == Function.Kind.EVENT;
  }

  boolean areNeededBy(Function function) {
    if (function.isCut() || isOutermost(function)) {
      return true;
    }
    if (!needed.containsKey(function)) {
      explore(function);
    }
    return requireNonNull(needed.get(function));
  }

  /** Whether a built-in keeps the chain. One that does not need it here is given null. */
  boolean areKeptBy(Builtin builtin) {
    return builtin.has(Builtin.Trait.FAILS_LATER)
        && (!form.isDirect() || builtin.family() == Builtin.Family.FILE);
  }

  /** Settles a function and all that it can call. */
  private void explore(Function start) {
    Map<Function, List<Function>> callers = new HashMap<>();
    Deque<Function> open = new ArrayDeque<>(List.of(start));
    Deque<Function> needy = new ArrayDeque<>();
    callers.put(start, new ArrayList<>());
    while (!open.isEmpty()) {
      Function function = open.pop();
      List<Function> callees = new ArrayList<>();
      if (keepsChain(function, callees)) {
        needy.add(function);
      }
      for (Function callee : callees) {
        if (callee.isCut() || needed.getOrDefault(callee, false)) {
          needy.add(function);
        } else if (!needed.containsKey(callee)) {
          if (callers.putIfAbsent(callee, new ArrayList<>()) == null) {
            open.add(callee);
          }
          requireNonNull(callers.get(callee)).add(function);
        }
      }
    }
    Set<Function> found = new HashSet<>();
    while (!needy.isEmpty()) {
      Function function = needy.pop();
      if (found.add(function)) {
        needy.addAll(requireNonNull(callers.get(function)));
      }
    }
    callers.keySet().forEach(function -> needed.put(function, found.contains(function)));
  }

  /** Whether a function's own code keeps the chain. It also adds what that code calls. */
  private boolean keepsChain(Function function, List<Function> callees) {
    AccessRoutes routes = new AccessRoutes(form, function);
    boolean[] keeps = {false};
    new Walk(
            statement -> {
              switch (statement) {
                case Stmt.Update update -> {
                  DeferredWrite write =
                      routes.deferral(update.target(), update.operator(), update.span());
                  keeps[0] |= write != null && write.canFail();
                }
                case Stmt.Initialize _,
                    Stmt.Assign _,
                    Stmt.Compound _,
                    Stmt.Loop _,
                    Stmt.Jump _,
                    Stmt.SetParam _,
                    Stmt.Run _,
                    Stmt.Stop _,
                    Stmt.Try _,
                    Stmt.Pause _ -> {}
              }
            },
            expression -> {
              switch (expression) {
                case Expr.Call call -> callees.add(call.function());
                case Expr.BuiltinCall call ->
                    keeps[0] |= areKeptBy(call.builtin()) || routes.isDeferred(call);
                case Expr.Fork _ -> keeps[0] |= form.canFork(function);
                case Expr.Pure _,
                    Expr.Place _,
                    Expr.Creation _,
                    Expr.Intrinsic _,
                    Expr.Equal _,
                    Expr.Text _,
                    Expr.Sequence _,
                    Expr.Schedule _ -> {}
              }
            })
        .through(function.body());
    return keeps[0];
  }
}
