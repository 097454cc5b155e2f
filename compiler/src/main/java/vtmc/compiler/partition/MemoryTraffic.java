package vtmc.compiler.partition;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.ParallelConstruct;
import vtmc.compiler.program.Program;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Walk;

/** Finds whether the pieces of a tree can go through space-time memory any number of times. */
final class MemoryTraffic {
  private final TaskSet tasks;
  private final Footprints footprints;
  private final Set<Function> loopBodies = new HashSet<>();
  private final Set<EntityType> cells = new HashSet<>();

  MemoryTraffic(Program program, TaskSet tasks, Footprints footprints) {
    this.tasks = tasks;
    this.footprints = footprints;
    for (ParallelConstruct construct : program.constructs()) {
      cells.addAll(construct.cells());
      if (construct.form().isLoop()) {
        loopBodies.add(construct.body());
      }
    }
  }

  boolean isHeavy() {
    return tasks.code().stream()
        .anyMatch(function -> loopsOverState(function) || recursesOverState(function));
  }

  private boolean loopsOverState(Function function) {
    List<Stmt> loops = new ArrayList<>();
    new Walk(
            statement -> {
              if (statement instanceof Stmt.Loop) {
                loops.add(statement);
              }
            },
            _ -> {})
        .through(function.body());
    // The first loop of such a body goes through the pieces themselves.
    return loops.stream()
        .skip(loopBodies.contains(function) ? 1 : 0)
        .anyMatch(loop -> costly(footprints.of(function, loop)).findAny().isPresent());
  }

  /** Cells are used only by the few calls that fork. */
  private boolean recursesOverState(Function function) {
    return footprints.isRecursive(function)
        && costly(footprints.of(function)).anyMatch(variable -> !cells.contains(variable.owner));
  }

  private static Stream<StateVariable> costly(Footprint code) {
    return Stream.concat(code.read.stream(), code.written.stream())
        .filter(
            variable ->
                variable.treatment.isVersioned() || variable.treatment == Treatment.DEFERRED);
  }
}
