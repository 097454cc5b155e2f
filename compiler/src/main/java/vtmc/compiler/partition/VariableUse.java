package vtmc.compiler.partition;

import vtmc.compiler.program.Function;
import vtmc.compiler.source.Span;

/**
 * A place where code that a task can run touches a variable.
 *
 * @param own whether it is sure to be a field of the running task's own entity
 * @param block the same number for writes that stand in one block of statements
 * @param globalSum whether it is a {@code +=} or a {@code -=} on a top-level number
 */
public record VariableUse(
    Mode mode, Function function, Span span, boolean own, int block, boolean globalSum) {
  public VariableUse(Mode mode, Function function, Span span, boolean own, int block) {
    this(mode, function, span, own, block, false);
  }

  /** What is done there. */
  public enum Mode {
    /** Looks at a collection's length or keys, and not at its values. */
    MEASURE,
    READ,
    /** {@code =}, or {@code +=} or {@code -=} on a number: the task learns nothing by it. */
    STORE,
    /** Any other write that leaves a collection's length and keys as they are. */
    UPDATE,
    /** A push in a tree, from which the task learns nothing. */
    APPEND,
    /** {@code map[key] = value}, or a change of a collection's length. */
    RESIZE;

    public boolean writes() {
      return this != MEASURE && this != READ;
    }

    boolean needsValue() {
      return this != STORE && this != APPEND && this != MEASURE;
    }
  }
}
