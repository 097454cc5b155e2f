package vtmc.vm.kernel;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds the pending tasks of all workers, in place of their own queues, and says who runs which.
 */
public interface PendingTasks {
  /** A worker's bounds on running ahead. */
  interface Gate {
    /** Whether a task may start now. If so it must be started. */
    boolean admits(Task task);

    boolean isOldest(Task task);
  }

  /** Takes a task from outside the engine, or one that has been rolled back. */
  void add(Task task);

  /** Is shown all the children of a finished task, before it is given those that are new. */
  default void prepare(Task parent, Task[] children) {}

  default void addChild(Task parent, Task child) {
    add(child);
  }

  /** Gives up the task that a worker is to run next, if there is one that the gate admits. */
  @Nullable Task take(int worker, Gate gate);

  /** The earliest task. In a round that takes in all, even those that are on their way. */
  @Nullable Task earliest();

  /** For a round: drops the cancelled tasks, which must not be compared after it. */
  void tidy();

  /** Gives up all its tasks, in no order. */
  List<Task> drain();

  /** It changes whenever another thread may have left something new to take. */
  default long additions() {
    return 0;
  }

  /** A task for which a later one that runs long must make way. */
  default @Nullable Task starved() {
    return null;
  }
}
