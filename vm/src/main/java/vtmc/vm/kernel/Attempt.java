package vtmc.vm.kernel;

import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.Accessor;

/** One execution of a task, with all that is needed to undo it or to commit it. */
final class Attempt extends Accessor {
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

  long rank;
  @Nullable Attempt nextDoomed;

  Attempt(Task task, Mailbox owner) {
    super(task);
    this.task = task;
    this.owner = owner;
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
