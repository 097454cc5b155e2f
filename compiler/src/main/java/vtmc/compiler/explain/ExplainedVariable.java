package vtmc.compiler.explain;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.partition.Treatment;
import vtmc.compiler.program.Function;

/** A variable that tasks use, or all that one type of the library keeps. */
public final class ExplainedVariable {
  private final String name;
  private final @Nullable SourceLine declared;
  private final Treatment treatment;
  private final List<String> reasons;

  /** For each task, the lines at which it reads. */
  final Map<Function, Set<SourceLine>> readers = new LinkedHashMap<>();

  final Map<Function, Set<SourceLine>> writers = new LinkedHashMap<>();

  ExplainedVariable(
      String name, @Nullable SourceLine declared, Treatment treatment, List<String> reasons) {
    this.name = name;
    this.declared = declared;
    this.treatment = treatment;
    this.reasons = reasons;
  }

  public String name() {
    return name;
  }

  /** Where it is declared or made, unless that is in the library. */
  public @Nullable SourceLine declared() {
    return declared;
  }

  public Treatment treatment() {
    return treatment;
  }

  /** Clauses: why it has its treatment, and then what else was chosen for it. */
  List<String> reasons() {
    return reasons;
  }

  /** Where any task writes it. */
  public Set<SourceLine> writes() {
    Set<SourceLine> lines = new TreeSet<>();
    writers.values().forEach(lines::addAll);
    return Collections.unmodifiableSet(lines);
  }

  void note(Function task, boolean writes, SourceLine line) {
    (writes ? writers : readers).computeIfAbsent(task, _ -> new TreeSet<>()).add(line);
  }
}
