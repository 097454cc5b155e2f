package vtmc.vm.kernel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.Located;

/**
 * Holds the tasks that are still to run, and says which worker runs which. A method that is given a
 * worker's number is called by that worker. The others need all workers to be paused.
 */
public interface PendingTasks {
  /** A worker's bounds on running ahead. */
  interface Gate {
    /** Whether a task may start now. If so it must be started. */
    boolean admits(Task task);

    boolean isOldest(Task task);
  }

  /** Takes a task from outside the engine. */
  void add(Task task);

  /** Takes a task that has been rolled back, or that another worker has sent. */
  default void add(int worker, Task task) {
    add(task);
  }

  /** Is shown all the children of a finished task, before it is given those that are new. */
  default void prepare(Task parent, Task[] children) {}

  /** Has a running task with no entity belong where some state is, and gives whether it does. */
  default boolean follow(Task task, Located state) {
    return true;
  }

  /** The worker to which this one must send a task; itself if it can add the task. */
  default int destination(int worker, Task task) {
    return worker;
  }

  default void addChild(int worker, Task parent, Task child) {
    add(worker, child);
  }

  /** Gives up the task that a worker is to run next, if there is one that the gate admits. */
  @Nullable Task take(int worker, Gate gate);

  /** The task that a worker would try to take. */
  default @Nullable Task next(int worker) {
    return earliest();
  }

  /** A task for which a later one that runs long on this worker must make way. */
  default @Nullable Task starved(int worker) {
    return null;
  }

  /** It changes whenever another thread may have left something new to take. */
  default long additions() {
    return 0;
  }

  /** The earliest task. In a pause that takes in all, even those that are on their way. */
  @Nullable Task earliest();

  /**
   * For a pause: drops the cancelled tasks, which must not be compared after it.
   *
   * @param anyCancelled whether any task has been cancelled since the last call
   */
  void tidy(boolean anyCancelled);

  /** The same for one worker's tasks, in a rolling round. */
  default void dropCancelled(int worker) {
    throw new UnsupportedOperationException();
  }

  /** Gives up all its tasks, in no order. */
  List<Task> drain();

  /** Whether all its tasks have been withdrawn. Nothing may be speculative. */
  default boolean areAllGone() {
    List<Task> tasks = drain();
    tasks.forEach(this::add);
    return tasks.stream().allMatch(Task::isGone);
  }

  /** In a later run, an event of this instant no longer has to follow its parent at once. */
  default void dropAnchors(double now) {
    List<Task> tasks = drain();
    tasks.stream().filter(task -> task.time() <= now).forEach(Task::dropAnchor);
    tasks.forEach(this::add);
  }
}
