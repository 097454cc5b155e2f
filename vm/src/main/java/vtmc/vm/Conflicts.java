package vtmc.vm;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import vtmc.compiler.explain.Bundle;
import vtmc.compiler.explain.Explanation;
import vtmc.compiler.explain.Line;
import vtmc.compiler.explain.Subject;
import vtmc.compiler.partition.Group;
import vtmc.compiler.program.Function;
import vtmc.vm.Results.Conflict;
import vtmc.vm.interpreter.runtime.Storage;

/** Puts names and lines to the objects on which tasks conflicted. */
final class Conflicts {
  private Conflicts() {}

  /** Those with the most rollbacks come first. */
  static List<Conflict> of(Storage storage) {
    List<Conflict> conflicts = new ArrayList<>();
    Map<Group, Long> groups = storage.rollbacksByGroup();
    if (!groups.isEmpty()) {
      Explanation explanation = new Explanation(storage.partition());
      Map<Bundle, Long> bundles = new LinkedHashMap<>();
      groups.forEach((group, count) -> bundles.merge(explanation.of(group), count, Long::sum));
      bundles.forEach((bundle, count) -> conflicts.add(conflict(bundle, count)));
    }
    storage.rollbacksByHandle().forEach((task, count) -> conflicts.add(conflict(task, count)));
    conflicts.sort((a, b) -> Long.compare(b.rollbacks(), a.rollbacks()));
    return List.copyOf(conflicts);
  }

  private static Conflict conflict(Bundle bundle, long rollbacks) {
    List<Conflict.Variable> variables = new ArrayList<>();
    Set<Line> writes = new TreeSet<>();
    for (Subject subject : bundle.subjects()) {
      variables.add(new Conflict.Variable(subject.name(), subject.declared()));
      writes.addAll(subject.writes());
    }
    return new Conflict(List.copyOf(variables), List.copyOf(writes), rollbacks);
  }

  private static Conflict conflict(Function task, long rollbacks) {
    Line declared = task.span().source().library() ? null : Line.of(task.span());
    String name = "state of " + Explanation.title(task);
    return new Conflict(List.of(new Conflict.Variable(name, declared)), List.of(), rollbacks);
  }
}
