package vtmc.vm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import vtmc.compiler.explain.ExplainedVariable;
import vtmc.compiler.explain.Explanation;
import vtmc.compiler.explain.ObjectKind;
import vtmc.compiler.explain.SourceLine;
import vtmc.compiler.partition.StateVariable;
import vtmc.compiler.partition.VariableGroup;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Program;
import vtmc.vm.Results.Conflict;
import vtmc.vm.interpreter.runtime.Globals;
import vtmc.vm.interpreter.runtime.LibraryHolders;
import vtmc.vm.interpreter.runtime.VariableStorage;
import vtmc.vm.kernel.Blame;
import vtmc.vm.memory.Total;
import vtmc.vm.memory.VersionedObject;

/** Puts names and lines to the objects on which tasks conflicted, and to the tasks that waited. */
final class ConflictReport {
  /** The library's objects of one kind that one variable holds. */
  private record Held(List<ObjectKind> kinds, StateVariable holder) {}

  private ConflictReport() {}

  /** Those with the most rollbacks come first. */
  static List<Conflict> conflicts(
      Program program, VariableStorage storage, Globals globals, Blame blame) {
    List<Conflict> conflicts = new ArrayList<>();
    Map<List<VariableGroup>, Long> groups = storage.rollbacksByGroup();
    if (!groups.isEmpty()) {
      Explanation explanation = new Explanation(storage.partition());
      Map<List<ObjectKind>, Long> kinds = new LinkedHashMap<>();
      groups.forEach((some, count) -> kinds.merge(kindsOf(some, explanation), count, Long::sum));
      Map<Held, Long> held = new HashMap<>();
      if (groups.keySet().stream().anyMatch(ConflictReport::isInLibrary)) {
        LibraryHolders.find(blame.rollbacks().keySet(), program, storage, globals)
            .forEach(
                (VersionedObject object, StateVariable holder) ->
                    held.merge(
                        new Held(kindsOf(storage.groupsOf(object), explanation), holder),
                        blame.rollbacks().getOrDefault(object, 0L),
                        Long::sum));
      }
      held.keySet().removeIf(each -> !kinds.containsKey(each.kinds));
      held.forEach((each, count) -> kinds.merge(each.kinds, -count, Long::sum));
      held.entrySet().stream()
          .sorted(Comparator.comparing(entry -> entry.getKey().holder.name()))
          .forEach(entry -> conflicts.add(conflict(entry.getKey(), entry.getValue())));
      kinds.forEach((some, count) -> conflicts.add(conflict(some, count)));
    }
    storage.rollbacksByHandle().forEach((task, count) -> conflicts.add(conflict(task, count)));
    Map<String, Long> totals = new TreeMap<>();
    for (Map.Entry<VersionedObject, Long> entry : blame.rollbacks().entrySet()) {
      if (entry.getKey() instanceof Total total) {
        totals.merge(total.name(), entry.getValue(), Long::sum);
      }
    }
    totals.forEach(
        (name, count) ->
            conflicts.add(
                new Conflict(List.of(new Conflict.Variable(name, null)), List.of(), count)));
    conflicts.removeIf(conflict -> conflict.rollbacks() <= 0);
    conflicts.sort((a, b) -> Long.compare(b.rollbacks(), a.rollbacks()));
    return List.copyOf(conflicts);
  }

  private static boolean isInLibrary(List<VariableGroup> groups) {
    return groups.getFirst().members().getFirst().span().source().library();
  }

  private static List<ObjectKind> kindsOf(List<VariableGroup> groups, Explanation explanation) {
    return groups.stream().map(explanation::of).distinct().toList();
  }

  private static Conflict conflict(Held held, long rollbacks) {
    Conflict.Variable variable =
        new Conflict.Variable("state of " + held.holder.name(), SourceLine.of(held.holder.span()));
    return new Conflict(List.of(variable), conflict(held.kinds, rollbacks).writes(), rollbacks);
  }

  private static Conflict conflict(List<ObjectKind> kinds, long rollbacks) {
    List<Conflict.Variable> variables = new ArrayList<>();
    Set<SourceLine> writes = new TreeSet<>();
    for (ObjectKind kind : kinds) {
      for (ExplainedVariable subject : kind.subjects()) {
        variables.add(new Conflict.Variable(subject.name(), subject.declared()));
        writes.addAll(subject.writes());
      }
    }
    return new Conflict(List.copyOf(variables), List.copyOf(writes), rollbacks);
  }

  private static Conflict conflict(Function task, long rollbacks) {
    SourceLine declared = task.span().source().library() ? null : SourceLine.of(task.span());
    String name = "state of " + Explanation.title(task);
    return new Conflict(List.of(new Conflict.Variable(name, declared)), List.of(), rollbacks);
  }

  /** Those that waited most often come first. */
  static List<Results.Wait> waits(VariableStorage storage, Blame blame) {
    List<Results.Wait> waits = new ArrayList<>();
    if (!blame.waits().isEmpty()) {
      Explanation explanation = new Explanation(storage.partition().ofEvents());
      blame.waits().forEach((task, count) -> waits.add(wait((Function) task, count, explanation)));
    }
    waits.sort(
        Comparator.comparingLong(Results.Wait::count).reversed().thenComparing(Results.Wait::task));
    return List.copyOf(waits);
  }

  private static Results.Wait wait(Function task, long count, Explanation explanation) {
    List<SourceLine> lines = new ArrayList<>(explanation.stalls(task));
    if (lines.isEmpty() && !task.span().source().library()) {
      lines.add(SourceLine.of(task.span()));
    }
    return new Results.Wait(Explanation.title(task), List.copyOf(lines), count);
  }
}
