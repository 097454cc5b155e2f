package vtmc.vm.kernel;

import java.util.List;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.SpaceObject;
import vtmc.vm.memory.VersionedMemory;
import vtmc.vm.order.EventQueue;

/**
 * Runs the tasks of one queue as early as it can, and undoes those of its executions that others
 * doom: Time Warp with direct cancellation, after Fujimoto, "Time Warp on a Shared Memory
 * Multiprocessor". One thread at a time may use it; others only post to its mailbox.
 */
@Contended
public final class Worker implements Backlog.Gate {
  /**
   * Polls that a task may take while an earlier one waits. Each preemption makes it 8 times that.
   */
  private static final long PATIENCE = 16;

  /** After this many, a task waits until it is the oldest: it may well be in an endless loop. */
  private static final int MOST_PREEMPTIONS = 4;

  private final int id;

  /** Null if all workers share one queue. */
  private final @Nullable Homes homes;

  private final int room;

  private final Mailbox mailbox;
  private final Outbox outbox;
  private final VersionedMemory memory;
  private final Execution execution;
  private final EventQueue<Task> queue;

  /** Null unless it takes the place of the queue. */
  private final @Nullable Backlog backlog;

  private long additionsSeen;
  private final Canceller canceller;
  private final History history = new History();
  private final Allowance allowance;

  private @Nullable Attempt running;
  private long executed;
  private long rollbacks;
  private long kept;
  private long aborts;

  /** Makes a worker, with a queue of its own unless it is given one that all share. */
  Worker(
      int id,
      List<Mailbox> mailboxes,
      Scheduler scheduler,
      Workload workload,
      Policy policy,
      Homes homes,
      @Nullable EventQueue<Task> shared,
      @Nullable Backlog backlog) {
    this.id = id;
    this.backlog = backlog;
    this.homes = scheduler.sharesQueue() ? null : homes;
    this.room = scheduler.room();
    this.allowance = new Allowance(room);
    this.queue = shared == null ? new EventQueue<>(this::isWithdrawn) : shared;
    this.canceller = new Canceller(policy.cancellation());
    this.mailbox = mailboxes.get(id);
    this.outbox = new Outbox(mailboxes);
    this.memory = scheduler.memoryOf(this);
    this.execution = new Execution(this, scheduler, workload, memory);
  }

  public int id() {
    return id;
  }

  EventQueue<Task> queue() {
    return queue;
  }

  History history() {
    return history;
  }

  Allowance allowance() {
    return allowance;
  }

  Canceller canceller() {
    return canceller;
  }

  VersionedMemory memory() {
    return memory;
  }

  /** The attempt that has started and not finished, which may be doomed. */
  public @Nullable Attempt running() {
    return running;
  }

  /** The tasks that the running attempt has scheduled. The list must not be changed. */
  public List<Task> children() {
    return execution.children();
  }

  /** The earliest task of its queue. */
  public @Nullable Task next() {
    return backlog == null ? queue.peek() : backlog.earliest();
  }

  /** The worker whose queue gets a task that this one schedules; itself if all share one. */
  public int destination(Task task) {
    return homes == null ? id : homes.of(task, id);
  }

  /** As {@link Processor#awaitOldest}, from inside the running task. */
  public void awaitOldest() {
    execution.awaitOldest();
  }

  /** Takes over a finished attempt, to commit or to undo. All workers must be paused. */
  void adopt(Attempt attempt) {
    attempt.owner = mailbox;
    history.add(attempt);
  }

  /** Runs the earliest task of the queue, or gives false if there is none that it may run. */
  boolean runNext() {
    Attempt attempt = start();
    if (attempt == null) {
      return false;
    }
    finish(attempt);
    return true;
  }

  /**
   * Runs the code of the earliest task of the queue, or gives null if there is none that it may
   * run. Until {@link #finish}, the attempt holds GVT back and its children are not yet scheduled.
   */
  public @Nullable Attempt start() {
    Task task = take();
    if (task == null) {
      return null;
    }
    Attempt attempt = new Attempt(task, allowance.gvt(), mailbox, room);
    attempt.oldest = allowance.isOldest(task);
    Attempt undone = task.attempt;
    if (undone != null) {
      attempt.children = undone.takeSpared();
    }
    running = attempt;
    // This sets the attempt and then reads the flag. A canceller does the opposite, so one of the
    // two sees the other.
    task.attempt = attempt;
    if (task.isCancelled()) {
      attempt.doom();
    } else {
      execution.run(attempt);
    }
    return attempt;
  }

  private @Nullable Task take() {
    if (backlog != null) {
      additionsSeen = backlog.additions();
      return backlog.take(id, this);
    }
    Task task = queue.peek();
    if (task == null || !admits(task)) {
      return null;
    }
    queue.remove(task);
    return task;
  }

  @Override
  public boolean admits(Task task) {
    return allowance.spend(task, history.bytes());
  }

  @Override
  public boolean isOldest(Task task) {
    return allowance.isOldest(task);
  }

  public void finish(Attempt attempt) {
    running = null;
    if (attempt.claimed) {
      executed++;
    }
    if (!attempt.isLive()) {
      aborts += attempt.claimed ? 1 : 0;
    } else {
      history.add(attempt);
      if (attempt.halts()) {
        allowance.exhaust();
      }
      dispatch(attempt, execution.copyChildren());
    }
    execution.forgetChildren();
  }

  /** Queues an attempt's new children, and cancels the inherited ones that it has not repeated. */
  private void dispatch(Attempt attempt, Task[] children) {
    Task[] inherited = attempt.children;
    for (int i = 0; i < inherited.length; i++) {
      if (i < children.length && children[i] == inherited[i]) {
        kept++;
      } else {
        canceller.cancel(inherited[i]);
      }
    }
    if (backlog != null) {
      backlog.prepare(attempt.task, children);
    }
    for (int i = 0; i < children.length; i++) {
      if (!attempt.hasInherited(i, children[i])) {
        enqueue(attempt.task, children[i]);
      }
    }
    attempt.children = children;
  }

  private void enqueue(Task parent, Task child) {
    if (backlog != null) {
      backlog.addChild(parent, child);
      return;
    }
    int home = destination(child);
    if (home == id) {
      queue.add(child);
    } else {
      outbox.add(home, child);
    }
  }

  /** Hands over the tasks that were scheduled for other workers. */
  public void send() {
    outbox.send();
  }

  /** As {@link Execution#polls}. */
  long polls() {
    return execution.polls();
  }

  boolean hasMail() {
    return !mailbox.isEmpty();
  }

  /** Whether something has come since it last found no task to run. */
  boolean hasNews() {
    return hasMail() || (backlog != null && backlog.additions() != additionsSeen);
  }

  /** Takes in new tasks, and undoes what has been doomed, including all that this dooms in turn. */
  public void receive() {
    for (Mailbox.Parcel parcel = mailbox.takeParcels(); parcel != null; parcel = parcel.next) {
      for (Task task : parcel.tasks) {
        requeue(task);
      }
    }
    for (Attempt doomed = mailbox.takeDoomed(); doomed != null; doomed = mailbox.takeDoomed()) {
      while (doomed != null) {
        Attempt following = doomed.nextDoomed;
        undo(doomed);
        doomed = following;
      }
    }
  }

  private void undo(Attempt attempt) {
    rollbacks += attempt.claimed ? 1 : 0;
    canceller.disown(attempt);
    memory.retract(attempt);
    attempt.effects = Attempt.NO_EFFECTS;
    requeue(attempt.task);
  }

  private void requeue(Task task) {
    if (task.isCancelled()) {
      return;
    }
    if (backlog == null) {
      queue.add(task);
    } else {
      backlog.add(task);
    }
  }

  /**
   * Looks after the worker from inside a long task, and dooms the task if it keeps an earlier one
   * waiting: that may be the very one that would roll it back out of an endless loop.
   */
  void attend() {
    send();
    receive();
    Attempt attempt = running();
    if (attempt == null || !attempt.isLive()) {
      return;
    }
    Task task = attempt.task;
    if (polls() > PATIENCE << (3 * task.preemptions)) {
      Task waiting = backlog == null ? queue.peek() : backlog.starved();
      if (waiting != null && waiting.isBefore(task)) {
        task.needsOldest = ++task.preemptions >= MOST_PREEMPTIONS;
        attempt.doom();
      }
    }
  }

  /** A task with spared children stays in the queue, since it must come up to cancel them. */
  private boolean isWithdrawn(Task task) {
    SpaceObject handle = task.handle();
    return handle != null
        && task.attempt == null
        && memory.hasPassed(handle, Task.STATE, task.ticket());
  }

  /** This worker's share of the counts, with no events: those are counted as they commit. */
  public Counts counts() {
    return new Counts(
        0,
        executed,
        rollbacks,
        canceller.cancellations(),
        aborts,
        memory.oldReads(),
        kept,
        history.cancelbacks(),
        0,
        0,
        0,
        false);
  }
}
