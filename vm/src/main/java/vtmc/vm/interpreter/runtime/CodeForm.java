package vtmc.vm.interpreter.runtime;

import vtmc.compiler.partition.Partition;
import vtmc.compiler.program.Function;

/**
 * One of the forms in which a program's functions are built, in either tier. The direct form serves
 * top-level code and the sequential engine. The others go through a memory: there is one for
 * events, and one for each outermost construct.
 *
 * @param partition says how its code reaches each variable
 * @param forks whether the simulation runs parallel statements as trees
 */
public record CodeForm(Mode mode, Partition partition, boolean forks) {
  /** What runs the code. */
  public enum Mode {
    /** A processor that has no memory. */
    DIRECT,

    /** The workers of an optimistic engine, on threads or under a seed. */
    EVENTS,

    /** The space-time machine, which keeps versions of totals as of all else. */
    TIMED_EVENTS,
    /** A host, whose errors have to say where an access or a scheduling stands. */
    AUDITED_EVENTS,
    TREE
  }

  public boolean isDirect() {
    return mode == Mode.DIRECT;
  }

  public boolean isTree() {
    return mode == Mode.TREE;
  }

  /** Whether it has this function at all. */
  public boolean has(Function function) {
    return switch (mode) {
      case DIRECT -> forks || function.kind() != Function.Kind.FORKING;
      case EVENTS, TIMED_EVENTS, AUDITED_EVENTS ->
          function.kind() != Function.Kind.MAIN && function.kind() != Function.Kind.FORKING;
      case TREE -> partition.tasks().canRun(function);
    };
  }

  /** Whether the parallel statements of a function can fork. */
  public boolean canFork(Function function) {
    return forks && (isDirect() || function.kind() == Function.Kind.FORKING);
  }
}
