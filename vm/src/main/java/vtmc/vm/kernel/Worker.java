package vtmc.vm.kernel;

import static java.util.Objects.requireNonNull;

import java.util.List;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.Abort;
import vtmc.vm.memory.Located;
import vtmc.vm.memory.OwnedMemory;
import vtmc.vm.memory.SlotObject;
import vtmc.vm.memory.VersionedMemory;

/**
 * Runs the tasks of one queue as early as it can, and undoes those of its executions that others
 * doom: Time Warp with direct cancellation, after Fujimoto, "Time Warp on a Shared Memory
 * Multiprocessor". One thread at a time may use it; others only post to its mailbox.
 */
@Contended
public final class Worker implements PendingTasks.Gate, OwnedMemory.Runner {
  /**
   * Polls that a task may take while an earlier one waits. Each preemption makes it 8 times that.
   */
  private static final long PATIENCE = 16;

  /** After this many, a task waits until it is the oldest: it may well be in an endless loop. */
  private static final int MOST_PREEMPTIONS = 4;

  private final int id;

  private final int room;

  private final Mailbox mailbox;
  private final Dispatcher dispatcher;
  private final VersionedMemory memory;
  private final WorkerProcessor processor;
  private final PendingTasks pending;
  private long additionsSeen;
  private final Canceller canceller;
  private final ExecutionHistory history = new ExecutionHistory();
  private final RunAheadLimit limit;
  private final Throttle throttle;
  private final WorkerClock clock;
  private final Releases releases;
  private final BlameCounter blame = new BlameCounter();
  private final LocalMinimum minimum = new LocalMinimum();

  private int signature;

  private @Nullable Execution running;
  private long executed;
  private long rollbacks;
  private long aborts;

  Worker(
      int id,
      List<Mailbox> mailboxes,
      Scheduler scheduler,
      Workload workload,
      SpeculationPolicy policy,
      PendingTasks pending,
      Committer committer) {
    this.id = id;
    this.pending = pending;
    this.room = scheduler.room();
    this.limit = new RunAheadLimit(room);
    this.throttle = new Throttle(scheduler.reach());
    this.clock = new WorkerClock(scheduler.hasThreads());
    this.releases = committer.releases();
    this.signature = EffectTarget.signature(0, id);
    this.canceller = new Canceller(policy.cancellation());
    this.mailbox = mailboxes.get(id);
    this.memory = scheduler.memoryOf(this);
    boolean cancelsAtHome =
        scheduler.ownership() != null
            && policy.cancellation() != SpeculationPolicy.Cancellation.LAZY;
    this.dispatcher =
        new Dispatcher(id, pending, mailboxes, canceller, memory.fastPath(), cancelsAtHome);
    this.processor = new WorkerProcessor(this, scheduler, workload, memory, committer);
  }

  public int id() {
    return id;
  }

  public ExecutionHistory history() {
    return history;
  }

  public RunAheadLimit limit() {
    return limit;
  }

  public Canceller canceller() {
    return canceller;
  }

  public WorkerClock clock() {
    return clock;
  }

  BlameCounter blame() {
    return blame;
  }

  LocalMinimum minimum() {
    return minimum;
  }

  /** How it {@linkplain EffectTarget#sign signs} its effects. */
  int signature() {
    return signature;
  }

  void beginEra(int era) {
    signature = EffectTarget.signature(era, id);
  }

  /** How many tasks it may start before the next round. */
  int nextQuota() {
    return throttle.quota(history.committed(), rollbacks);
  }

  /** Whether almost nothing of its work was rolled back lately. */
  public boolean isCalm() {
    return throttle.isCalm();
  }

  /** Gives up the objects that other workers are waiting for. */
  public void serve() {
    memory.serve();
  }

  /** Does its part in releasing the last round's effects, if that can be done now. */
  public void release() {
    releases.help(this);
  }

  VersionedMemory memory() {
    return memory;
  }

  /** The execution that has started and not finished, which may be doomed. */
  public @Nullable Execution running() {
    return running;
  }

  /** The tasks that the running execution has scheduled. The list must not be changed. */
  public List<Task> children() {
    return processor.children();
  }

  /** The earliest task of its queue. */
  public @Nullable Task next() {
    return pending.next(id);
  }

  /** The worker whose queue gets a task that this one schedules; itself if all share one. */
  public int destination(Task task) {
    return pending.destination(id, task);
  }

  /** As {@link Processor#awaitOldest}, from inside the running task. */
  public void awaitOldest() {
    processor.awaitOldest();
  }

  @Override
  public void awaitAlone() {
    processor.awaitAlone();
  }

  /** A task that belongs on another worker goes there, but only once. */
  @Override
  public boolean settlesAt(Located location) {
    Execution execution = requireNonNull(running);
    Task task = execution.task;
    if (!pending.follow(task, location)) {
      return false;
    }
    if (destination(task) != id && !task.has(Task.FORWARDED) && !execution.oldest) {
      task.set(Task.FORWARDED, true);
      execution.forwarded = true;
      execution.doom();
      throw new Abort();
    }
    return true;
  }

  /** Runs the earliest task of the queue, or gives false if there is none that it may run. */
  public boolean runNext() {
    Execution execution = start();
    if (execution == null) {
      return false;
    }
    finish(execution);
    return true;
  }

  /**
   * Runs the code of the earliest task of the queue, or gives null if there is none that it may
   * run. Until {@link #finish}, the execution holds GVT back and its children are not yet
   * scheduled.
   */
  public @Nullable Execution start() {
    additionsSeen = pending.additions();
    Task task = pending.take(id, this);
    if (task == null) {
      return null;
    }
    minimum.note(task);
    Execution execution = new Execution(task, limit.gvt(), mailbox, room);
    execution.oldest = limit.isOldest(task);
    execution.alone = execution.oldest && limit.isAlone();
    Execution undone = task.execution;
    if (undone != null) {
      execution.children = undone.takeSpared();
    }
    running = execution;
    task.setExecution(execution);
    if (task.isCancelled()) {
      execution.doom();
    } else {
      processor.run(execution);
    }
    return execution;
  }

  @Override
  public boolean admits(Task task) {
    return limit.spend(task, history.bytes());
  }

  @Override
  public boolean isOldest(Task task) {
    return limit.isOldest(task);
  }

  public void finish(Execution execution) {
    running = null;
    execution.finished = true;
    if (execution.counts()) {
      executed++;
    }
    if (!execution.isLive()) {
      aborts += execution.counts() ? 1 : 0;
      countAsUndone(execution);
    } else {
      if (execution.oldest && (execution.task.needsOldest || execution.alone)) {
        blame.waited(execution);
      }
      history.add(execution);
      if (execution.halts()) {
        limit.exhaust();
      }
      dispatcher.dispatch(execution, processor.copyChildren());
    }
    processor.forgetChildren();
  }

  /** Hands over the tasks that were scheduled for other workers. */
  public void send() {
    dispatcher.send();
  }

  /** As {@link WorkerProcessor#polls}. */
  public long polls() {
    return processor.polls();
  }

  public boolean hasMail() {
    return !mailbox.isEmpty();
  }

  /** Whether something has come since it last found no task to run. */
  public boolean hasNews() {
    return hasMail() || pending.additions() != additionsSeen;
  }

  /** Takes in new tasks, and undoes what has been doomed, including all that this dooms in turn. */
  public void receive() {
    for (Mailbox.Parcel parcel = mailbox.takeParcels(); parcel != null; parcel = parcel.next) {
      for (Task task : parcel.tasks) {
        dispatcher.takeIn(task);
      }
    }
    for (Execution doomed = mailbox.takeDoomed(); doomed != null; doomed = mailbox.takeDoomed()) {
      while (doomed != null) {
        Execution following = doomed.nextDoomed;
        undo(doomed);
        doomed = following;
      }
    }
  }

  private void undo(Execution execution) {
    minimum.noteUndone(execution.task);
    if (execution.counts()) {
      rollbacks++;
      blame.rolledBack(execution.conflict);
    }
    execution.conflict = null;
    countAsUndone(execution);
    canceller.disown(execution);
    memory.retract(execution);
    execution.effects = Execution.NO_EFFECTS;
    dispatcher.putBack(execution.task);
  }

  private void countAsUndone(Execution execution) {
    clock.undid(execution.sampled);
    execution.sampled = 0;
  }

  /**
   * Looks after the worker from inside a long task, and dooms the task if it keeps an earlier one
   * waiting: that may be the very one that would roll it back out of an endless loop.
   */
  public void attend() {
    send();
    receive();
    Execution execution = running();
    if (execution == null || !execution.isLive()) {
      return;
    }
    Task task = execution.task;
    if (polls() > PATIENCE << (3 * task.preemptions)) {
      Task waiting = pending.starved(id);
      if (waiting != null && waiting.isBefore(task)) {
        task.needsOldest = ++task.preemptions >= MOST_PREEMPTIONS;
        execution.doom();
      }
    }
  }

  /** A task with spared children stays in the queue, since it must come up to cancel them. */
  boolean isWithdrawn(Task task) {
    SlotObject handle = task.handle();
    return handle != null
        && task.execution == null
        && memory.hasPassed(handle, Task.STATE, task.ticket());
  }

  /** How many new tasks it has had for other workers. */
  long sent() {
    return dispatcher.sent();
  }

  /** This worker's share of the counts, with no events: those are counted as they commit. */
  public EngineCounts counts() {
    return new EngineCounts(
        0,
        executed,
        rollbacks,
        canceller.cancellations(),
        aborts,
        memory.oldReads(),
        dispatcher.kept(),
        history.cancelbacks(),
        0,
        0,
        0,
        false);
  }
}
