package vtmc.vm.kernel.tree;

/**
 * Some sequential code, as a node of an execution tree. It may end by making one or two more jobs,
 * which come after it and before all else that does. It does not change, and may run many times.
 */
public interface TreeJob {
  /** When a job may start. */
  enum Turn {
    ANY,
    /** Once all earlier jobs have committed. */
    OLDEST,
    /** As {@link #OLDEST}, and outside the engine, with no later work under way. */
    ALONE
  }

  default Turn turn() {
    return Turn.ANY;
  }

  /** Whether it may make other jobs, and so needs timestamps for them. */
  boolean mayFork();

  /** A guess at how many jobs it and its descendants are. Only its ratio to a sibling's counts. */
  double size();
}
