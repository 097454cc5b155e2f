package vtmc.vm;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import vtmc.compiler.explain.ExplainedVariable;
import vtmc.compiler.explain.Explanation;
import vtmc.compiler.explain.ObjectKind;
import vtmc.compiler.explain.SourceLine;
import vtmc.compiler.partition.VariableGroup;
import vtmc.compiler.program.Function;
import vtmc.vm.Results.Conflict;
import vtmc.vm.interpreter.runtime.VariableStorage;

/** Puts names and lines to the objects on which tasks conflicted. */
final class ConflictReport {
  private ConflictReport() {}

  /** Those with the most rollbacks come first. */
  static List<Conflict> of(VariableStorage storage) {
    List<Conflict> conflicts = new ArrayList<>();
    Map<List<VariableGroup>, Long> groups = storage.rollbacksByGroup();
    if (!groups.isEmpty()) {
      Explanation explanation = new Explanation(storage.partition());
      Map<List<ObjectKind>, Long> bundles = new LinkedHashMap<>();
      groups.forEach((some, count) -> bundles.merge(some.stream().map(explanation::of).distinct().toList(), count, Long::sum));
      bundles.forEach((bundle, count) -> conflicts.add(conflict(bundle, count)));
    }
    storage.rollbacksByHandle().forEach((task, count) -> conflicts.add(conflict(task, count)));
    conflicts.sort((a, b) -> Long.compare(b.rollbacks(), a.rollbacks()));
    return List.copyOf(conflicts);
  }

  private static Conflict conflict(List<ObjectKind> bundle, long rollbacks) {
    List<Conflict.Variable> variables = new ArrayList<>();
    Set<SourceLine> writes = new TreeSet<>();
    for (ExplainedVariable subject : bundle.stream().flatMap(kind -> kind.subjects().stream()).toList()) {
      variables.add(new Conflict.Variable(subject.name(), subject.declared()));
      writes.addAll(subject.writes());
    }
    return new Conflict(List.copyOf(variables), List.copyOf(writes), rollbacks);
  }

  private static Conflict conflict(Function task, long rollbacks) {
    SourceLine declared = task.span().source().library() ? null : SourceLine.of(task.span());
    String name = "state of " + Explanation.title(task);
    return new Conflict(List.of(new Conflict.Variable(name, declared)), List.of(), rollbacks);
  }
}
