package vtmc.vm.kernel;

import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.Accessor;

/** One execution of a task, with all that is needed to undo it or to commit it. */
public final class Attempt extends Accessor {
  static final Task[] NO_TASKS = {};
  static final Effect[] NO_EFFECTS = {};

  final Task task;
  private final Mailbox owner;

  /** The causality arcs, which direct cancellation follows. They are set when it finishes. */
  Task[] children = NO_TASKS;

  Effect[] effects = NO_EFFECTS;
  @Nullable Throwable fault;
  boolean stops;

  /** False if the task was found withdrawn, and so is no event. */
  boolean claimed;

  /** Whether all earlier tasks have committed, so that nothing can roll this back. */
  boolean oldest;

  /** Its place in the committed order; while its round ranks it, its place within that round. */
  long rank;

  /** For a timed machine: the cycles that this would take with plain memory. */
  public long plainCycles;

  /** About how much memory it keeps in use until it commits or is undone. */
  long bytes;

  @Nullable Attempt nextDoomed;

  Attempt(Task task, Mailbox owner) {
    super(task);
    this.task = task;
    this.owner = owner;
  }

  public Task task() {
    return task;
  }

  @Override
  public boolean isOldest() {
    return oldest;
  }

  @Override
  public void hold(long more) {
    bytes += more;
    if (bytes > 1 << 25 && !oldest) {
      task.needsOldest = true;
      doom();
    }
  }

  /** The tasks that it has scheduled, once its code has run. The array must not be changed. */
  public Task[] children() {
    return children;
  }

  /** Whether committing this ends the run. */
  boolean halts() {
    return stops || fault != null;
  }

  static int compare(Attempt a, Attempt b) {
    return Task.compare(a.task, b.task);
  }

  @Override
  protected void doomed() {
    owner.post(this);
  }

  /** Lets go of other tasks, since reader logs may hold on to this for a long time. */
  void release() {
    task.attempt = null;
    children = NO_TASKS;
    nextDoomed = null;
  }
}
