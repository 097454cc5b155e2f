package vtmc.compiler.partition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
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

/**
 * The events that are scheduled and the processes that are started, and the code that each runs.
 */
public final class Tasks {
  private static final BitSet NONE = new BitSet();

  /** A call, and the function in which it stands. */
  public record Entry(Function caller, Expr.Call call) {}

  private final List<Function> roots;
  private final Map<Function, Set<Function>> callees = new HashMap<>();
  private final Map<Function, List<Entry>> callers = new HashMap<>();

  /** The numbers of the tasks that can run each function. */
  private final Map<Function, BitSet> runners = new LinkedHashMap<>();

  Tasks(Program program) {
    Set<Function> scheduled = new HashSet<>();
    for (Function function : program.functions()) {
      new Walk(expression -> note(function, expression, scheduled)).through(function.body());
    }
    roots = program.functions().stream().filter(scheduled::contains).toList();
    for (int task = 0; task < roots.size(); task++) {
      mark(task);
    }
  }

  private void note(Function function, Expr expression, Set<Function> scheduled) {
    if (expression instanceof Expr.Schedule schedule) {
      scheduled.add(schedule.event());
    } else if (expression instanceof Expr.Call call) {
      callees.computeIfAbsent(function, _ -> new LinkedHashSet<>()).add(call.function());
      callers
          .computeIfAbsent(call.function(), _ -> new ArrayList<>())
          .add(new Entry(function, call));
    }
  }

  private void mark(int task) {
    Deque<Function> open = new ArrayDeque<>(List.of(roots.get(task)));
    while (!open.isEmpty()) {
      Function function = open.pop();
      BitSet marks = runners.computeIfAbsent(function, _ -> new BitSet());
      if (!marks.get(task)) {
        marks.set(task);
        open.addAll(callees.getOrDefault(function, Set.of()));
      }
    }
  }

  public List<Function> all() {
    return roots;
  }

  /** The tasks that can run a function's code. */
  public List<Function> running(Function function) {
    return numbers(function).stream().mapToObj(roots::get).toList();
  }

  /** The same, as places in {@link #all}. The set must not be changed. */
  BitSet numbers(Function function) {
    return runners.getOrDefault(function, NONE);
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
