package vtmc.compiler.conditions;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vtmc.compiler.dispatch.DispatchLowering;
import vtmc.compiler.dispatch.DispatchSite;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.source.Diagnostics;

/** The code that the tests of {@code wait_until} can run. */
public final class TestCode {
  /** The library's function that calls a test. */
  private static final String CALLER = "_holds";

  private final Map<Function, Stmt> bodies;
  private final Set<Function> tests = new LinkedHashSet<>();

  /** Takes all bodies of a program, with no call of a dispatcher left in them. */
  TestCode(Map<Function, Stmt> bodies) {
    this.bodies = bodies;
    bodies.keySet().stream()
        .filter(TestCode::callsTests)
        .forEach(caller -> tests.addAll(callees(caller)));
  }

  /** Whether a program that has this function uses {@code wait_until}. */
  static boolean callsTests(Function function) {
    return function.name().equals(CALLER) && function.span().source().library();
  }

  private Stmt bodyOf(Function function) {
    Stmt body = bodies.get(function);
    return body == null ? function.body() : body;
  }

  private List<Function> callees(Function function) {
    return SideEffects.callsIn(bodyOf(function)).stream().map(Expr.Call::function).toList();
  }

  /** The tests, and all that they call. */
  Set<Function> functions() {
    List<Function> open = new ArrayList<>(tests);
    Set<Function> reached = new LinkedHashSet<>(tests);
    while (!open.isEmpty()) {
      callees(open.removeLast()).stream().filter(reached::add).forEach(open::add);
    }
    return reached;
  }

  /**
   * Reports each test that could do more than look at variables.
   *
   * @param bodies all code as it was checked, whether or not the program can reach it
   */
  public static void check(
      Map<Function, Stmt> bodies,
      List<DispatchSite> sites,
      SideEffects effects,
      Diagnostics diagnostics) {
    if (bodies.keySet().stream().anyMatch(TestCode::callsTests)) {
      Map<Function, Stmt> lowered = new LinkedHashMap<>(bodies);
      lowered.putAll(DispatchLowering.lowered(bodies, sites));
      new TestCode(lowered).check(effects, diagnostics);
    }
  }

  private void check(SideEffects effects, Diagnostics diagnostics) {
    for (Function test : tests) {
      SideEffects.SideEffect deed = effects.inTest(test, this::bodyOf);
      if (deed != null) {
        boolean elsewhere = deed.span().line() != test.span().line();
        diagnostics.add(
            deed.span(),
            "a test of `wait_until` may only look at variables, but this could " + deed.what(),
            advice(deed.what()),
            elsewhere ? List.of("the test is at " + test.span()) : List.of());
      }
    }
  }

  private static String advice(String deed) {
    return switch (deed) {
      case "read `now`" -> "time wakes no test: give a `timeout`, or `wait` first";
      case "read a statistic" -> "keep the number in a variable too";
      case "call `Process.alive`" -> "wait for a process with `join`";
      case "call `Event.pending`" -> "have the event set a variable";
      default -> "do that before or after the wait";
    };
  }
}
