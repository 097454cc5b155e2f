package vtmc.vm.kernel;

import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.Accessor;
import vtmc.vm.memory.VersionedObject;

/** One execution of a task, with all that is needed to undo it or to commit it. */
public final class Execution extends Accessor {
  static final Task[] NO_TASKS = {};
  static final Effect[] NO_EFFECTS = {};

  private static final AtomicReferenceFieldUpdater<Execution, Task[]> SPARED =
      AtomicReferenceFieldUpdater.newUpdater(Execution.class, Task[].class, "spared");

  public final Task task;

  /** The mailbox of its worker. */
  private final Mailbox owner;

  /**
   * The causality arcs, which direct cancellation follows. Until it finishes they lead to the
   * children that it has inherited, which only lazy cancellation leaves.
   */
  Task[] children = NO_TASKS;

  /** Once it is undone: the children that it has left for the task's next execution. */
  private volatile Task @Nullable [] spared;

  /** Whether it is undone to free memory, so that its children must go too. */
  boolean sparesNothing;

  Effect[] effects = NO_EFFECTS;
  @Nullable Throwable fault;
  boolean stops;

  /** False if the task was found withdrawn, and so is no event. */
  boolean claimed;

  /** Whether all earlier tasks have committed, so that nothing can roll this back. */
  public boolean oldest;

  /** Whether it is the oldest, and all later work is undone and stays so. */
  boolean alone;

  boolean finished;

  /** Whether it was given up only for its task to run on another worker. */
  boolean forwarded;

  /** The object on which a conflict doomed it. */
  @Nullable VersionedObject conflict;

  /** If it was timed, the nanoseconds of all the executions that it stands for. */
  float sampled;

  /** For a timed machine: the cycles that this would take with plain memory. */
  public long plainCycles;

  /** About how much memory it keeps in use until it commits or is undone. */
  long bytes;

  /** With more bytes than this it may be a runaway, so it has to be the oldest. */
  private final int room;

  /** About how long it took: 1, and 1 more for each poll. */
  int work;

  @Nullable Execution nextDoomed;

  /** Once it has committed: where it lies until its task has a rank. */
  private @Nullable CommitBatch batch;

  private int indexInBatch;

  Execution(Task task, double gvt, Mailbox owner, int room) {
    super(task, gvt);
    this.task = task;
    this.owner = owner;
    this.room = room;
  }

  /** False if its task was found withdrawn. */
  public boolean isEvent() {
    return claimed;
  }

  /** Whether it is counted as an execution, and as a rollback if it is undone. */
  boolean counts() {
    return claimed && !forwarded;
  }

  public Task task() {
    return task;
  }

  @Override
  public boolean isOldest() {
    return oldest;
  }

  @Override
  public boolean isAlone() {
    return alone;
  }

  @Override
  public boolean seeksPlace() {
    return task.has(Task.ROAMS);
  }

  @Override
  public void hold(long more) {
    bytes += more;
    // A finished one grows when its objects are shared, and GVT may be passing it by then.
    if (bytes > room && !oldest && !finished) {
      postpone();
    }
  }

  /** Dooms it, and keeps its task from starting again before it is the oldest. */
  void postpone() {
    task.needsOldest = true;
    doom();
  }

  /** Until it finishes: how many children it has inherited. */
  public int inherited() {
    return children.length;
  }

  /** Until it finishes: whether it has inherited this child, at this place among its siblings. */
  public boolean hasInherited(int index, Task child) {
    return index < children.length && children[index] == child;
  }

  /** As {@link #release}, but its task still leads to it, and so to its children. */
  void spare() {
    spared = children;
    children = NO_TASKS;
    nextDoomed = null;
  }

  boolean hasSpared() {
    Task[] left = spared;
    return left != null && left.length > 0;
  }

  /** Gives its spared children to the first who asks, on any thread. */
  Task[] takeSpared() {
    return hasSpared() ? SPARED.getAndSet(this, NO_TASKS) : NO_TASKS;
  }

  /** Comes before it is marked as committed. */
  void join(CommitBatch joined, int index) {
    batch = joined;
    indexInBatch = index;
  }

  /** As {@link Task#dueRank}. */
  long dueRank() {
    CommitBatch joined = isCommitted() ? batch : null;
    return joined == null ? Task.NO_RANK : joined.rankOf(indexInBatch);
  }

  /** Whether committing this ends the run. */
  boolean halts() {
    return stops || fault != null;
  }

  static int compare(Execution a, Execution b) {
    return a.time() < b.time() ? -1 : a.time() > b.time() ? 1 : Task.compare(a.task, b.task);
  }

  @Override
  protected void doomed() {
    owner.post(this);
  }

  @Override
  protected void lostAt(VersionedObject part, @Nullable Accessor culprit) {
    conflict = part;
    if (owner.observer != null) {
      owner.observer.blame(this, part, culprit);
    }
  }

  /** Lets go of other tasks, since reader logs may hold on to this for a long time. */
  void release() {
    task.forgetExecution();
    children = NO_TASKS;
    effects = NO_EFFECTS;
    nextDoomed = null;
  }
}
