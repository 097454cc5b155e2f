package vtmc.compiler.partition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Program;
import vtmc.compiler.program.Walk;

/** Some of the events, processes and bodies of constructs, and the code that each runs. */
public final class TaskSet {
  private static final BitSet NONE = new BitSet();

  /** A call, and the function in which it stands. */
  public record Entry(Function caller, Expr.Call call) {}

  private final List<Function> roots;
  private final int eventCount;
  private final Set<Function> known = new HashSet<>();
  private final Set<Function> forked = new HashSet<>();
  private final Map<Function, Set<Function>> callees = new HashMap<>();
  private final Map<Function, List<Entry>> callers = new HashMap<>();

  /** The numbers of the tasks that can run each function. */
  private final Map<Function, BitSet> runners = new LinkedHashMap<>();

  /**
   * Finds tasks and their code.
   *
   * @param events whether the events that are scheduled and the processes that are started count
   * @param bodies these count, and so do the bodies of the constructs that they can fork
   */
  TaskSet(Program program, boolean events, List<Function> bodies) {
    Set<Function> scheduled = new HashSet<>();
    for (Function function : program.functions()) {
      new Walk(expression -> note(function, expression, scheduled)).through(function.body());
    }
    roots =
        new ArrayList<>(
            program.functions().stream()
                .filter(task -> events && scheduled.contains(task))
                .toList());
    eventCount = roots.size();
    roots.addAll(bodies);
    known.addAll(roots);
    // Marking may add to the roots.
    for (int task = 0; task < roots.size(); task++) {
      mark(task);
    }
  }

  private void note(Function function, Expr expression, Set<Function> scheduled) {
    switch (expression) {
      case Expr.Schedule schedule -> scheduled.add(schedule.event());
      case Expr.Fork fork when fork.pauses() -> {
        forked.add(fork.construct().body());
        callees.computeIfAbsent(function, _ -> new LinkedHashSet<>()).add(fork.construct().body());
      }
      case Expr.Call call -> {
        callees.computeIfAbsent(function, _ -> new LinkedHashSet<>()).add(call.function());
        callers
            .computeIfAbsent(call.function(), _ -> new ArrayList<>())
            .add(new Entry(function, call));
      }
      case Expr.Pure _,
          Expr.Place _,
          Expr.Creation _,
          Expr.Intrinsic _,
          Expr.Equal _,
          Expr.Text _,
          Expr.Sequence _,
          Expr.BuiltinCall _,
          Expr.Fork _ -> {}
    }
  }

  private void mark(int task) {
    Deque<Function> open = new ArrayDeque<>(List.of(roots.get(task)));
    while (!open.isEmpty()) {
      Function function = open.pop();
      BitSet marks = runners.computeIfAbsent(function, _ -> new BitSet());
      if (!marks.get(task)) {
        marks.set(task);
        if (forked.contains(function) && known.add(function)) {
          roots.add(function);
        }
        open.addAll(callees.getOrDefault(function, Set.of()));
      }
    }
  }

  public List<Function> all() {
    return Collections.unmodifiableList(roots);
  }

  /** The tasks that can run a function's code. */
  public List<Function> running(Function function) {
    return numbers(function).stream().mapToObj(roots::get).toList();
  }

  /** The same, as places in {@link #all}. The set must not be changed. */
  BitSet numbers(Function function) {
    return runners.getOrDefault(function, NONE);
  }

  /** Whether a task of a tree can run a function's code. */
  boolean isInTree(Function function) {
    return numbers(function).length() > eventCount;
  }

  /** All the functions that some task can run. */
  public List<Function> code() {
    return List.copyOf(runners.keySet());
  }

  /** Whether some task can run a function's code. */
  public boolean canRun(Function function) {
    return runners.containsKey(function);
  }

  /** The calls in the program's own task code that lead to a function of the library. */
  public List<Entry> entries(Function library) {
    List<Entry> entries = new ArrayList<>();
    Set<Function> seen = new HashSet<>(List.of(library));
    Deque<Function> open = new ArrayDeque<>(seen);
    while (!open.isEmpty()) {
      for (Entry entry : callers.getOrDefault(open.pop(), List.of())) {
        if (!canRun(entry.caller())) {
          continue;
        }
        if (!entry.call().span().source().library()) {
          entries.add(entry);
        } else if (seen.add(entry.caller())) {
          open.add(entry.caller());
        }
      }
    }
    return entries;
  }
}
