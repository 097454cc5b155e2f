package vtmc.vm.kernel.recording;

import java.util.List;

/**
 * A stretch of a run's state and execution histories: some tasks that committed one after another,
 * and the executions among them that were undone.
 *
 * @param before how many tasks had committed before it
 * @param objects the name of each object, which others may share
 * @param executions in the order of their tasks, and those of one task in the order they began
 */
public record Slice(long before, List<String> objects, List<Slice.Run> executions) {
  public static final Slice EMPTY = new Slice(0, List.of(), List.of());

  /** Stands for an index of what is not known, or not in the slice. */
  public static final int NONE = -1;

  /** What became of an execution. */
  public enum Fate {
    COMMITTED,
    /** An earlier task then wrote an object that it had used. */
    STRAGGLER,
    /** It had used a version that was then taken back. */
    RETRACTION,
    /** Its task should not have been scheduled, and never ran again. */
    CANCELLED,
    /** It had to wait until it was the oldest, or make room. */
    PUT_BACK
  }

  /**
   * The data dependence arcs between an execution and an object.
   *
   * @param read whether it read a version that another had made
   */
  public record Touch(int object, boolean read, boolean written) {}

  /**
   * One execution of a task.
   *
   * @param entity may be empty
   * @param parent the execution that scheduled it
   * @param culprit the execution whose write, or its retraction, undid this one
   * @param conflict the object where that happened
   * @param partial whether it used more objects than {@code touches} has
   */
  public record Run(
      String name,
      String entity,
      double time,
      int worker,
      int parent,
      Fate fate,
      int culprit,
      int conflict,
      List<Touch> touches,
      boolean partial) {}

  /** Whether a conflict undid any of its executions. */
  public boolean hasConflict() {
    return executions.stream().anyMatch(run -> run.conflict != NONE);
  }
}
