package vtmc.vm.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vtmc.vm.order.EventQueue;

/** An engine's workers, and the steps of a round that are the same for events and for trees. */
public final class WorkerGroup {
  /**
   * What a commit came to.
   *
   * @param gvt the earliest task that has not finished, if there is one
   * @param halted whether it ended at a stop or a failure
   */
  public record Commit(@Nullable Task gvt, boolean halted, @Nullable TaskFailure failure) {}

  private final Scheduler scheduler;
  private final @Nullable PendingTasks backlog;
  private final List<Worker> workers = new ArrayList<>();
  private final Committer committer;
  private final Throttle throttle;
  private long cancellationsSeen;

  /** Makes workers, which take their tasks from a backlog if one is given. */
  public WorkerGroup(
      Workload workload,
      Scheduler scheduler,
      SpeculationPolicy policy,
      EntityMapping mapping,
      @Nullable PendingTasks backlog) {
    this.scheduler = scheduler;
    this.backlog = backlog;
    Observer observer = workload.observer();
    List<Mailbox> mailboxes =
        IntStream.range(0, scheduler.workers())
            .mapToObj(id -> new Mailbox(() -> scheduler.posted(id), observer))
            .toList();
    for (int id = 0; id < scheduler.workers(); id++) {
      EventQueue<Task> shared =
          id > 0 && scheduler.sharesQueue() ? workers.getFirst().queue() : null;
      workers.add(new Worker(id, mailboxes, scheduler, workload, policy, mapping, shared, backlog));
    }
    committer = new Committer(workers, scheduler, traceOf(workload));
    throttle = new Throttle(scheduler.reach());
  }

  /** Tells the observer of each committed task, and then the workload's own trace. */
  private static @Nullable Consumer<Task> traceOf(Workload workload) {
    Observer observer = workload.observer();
    Consumer<Task> trace = workload.trace();
    if (observer == null) {
      return trace;
    }
    Consumer<Task> observe = observer::commit;
    return trace == null ? observe : observe.andThen(trace);
  }

  public List<Worker> workers() {
    return workers;
  }

  List<Worker> queueOwners() {
    return scheduler.sharesQueue() ? workers.subList(0, 1) : workers;
  }

  Committer committer() {
    return committer;
  }

  public boolean isCalm() {
    return throttle.isCalm();
  }

  /** Delivers all mail and finishes every rollback, so that nothing is in transit. */
  public void settle() {
    workers.forEach(Worker::send);
    for (boolean quiet = false; !quiet; ) {
      quiet = true;
      for (Worker worker : workers) {
        if (worker.hasMail()) {
          worker.receive();
          quiet = false;
        }
      }
    }
    if (backlog != null) {
      backlog.tidy();
      return;
    }
    long cancellations = counts().cancellations();
    if (cancellations != cancellationsSeen) {
      cancellationsSeen = cancellations;
      queueOwners().forEach(worker -> worker.queue().dropCancelled());
    }
  }

  /** Commits up to GVT, or to an earlier stop or failure. All must be settled. */
  public Commit commit() {
    Task gvt = earliestUnfinished();
    Execution halt = earliestHalt(gvt);
    try {
      committer.commit(halt == null ? gvt : halt.task);
    } catch (TaskFailure e) {
      return new Commit(gvt, true, e);
    }
    return new Commit(
        gvt,
        halt != null,
        halt == null || halt.fault == null ? null : new TaskFailure(halt.task, halt.fault));
  }

  private @Nullable Task earliestUnfinished() {
    Task earliest = backlog == null ? null : backlog.earliest();
    for (Worker worker : workers) {
      earliest = earlier(earliest, worker.queue().peek());
      Execution running = worker.running();
      if (running != null && running.isLive()) {
        earliest = earlier(earliest, running.task);
      }
    }
    return earliest;
  }

  private static @Nullable Task earlier(@Nullable Task a, @Nullable Task b) {
    return a == null || (b != null && b.isBefore(a)) ? b : a;
  }

  /** The first held stop or fault, if nothing can roll it back any more. */
  private @Nullable Execution earliestHalt(@Nullable Task gvt) {
    Execution halt = null;
    for (Worker worker : workers) {
      halt = worker.history().earliestHalt(halt);
    }
    return halt != null && (gvt == null || halt.task.isBefore(gvt)) ? halt : null;
  }

  /** Whether the task at GVT is running, and has been told that nothing can undo it. */
  public static boolean isIrrevocable(Task gvt) {
    Execution running = gvt.execution;
    return running != null && running.isLive() && running.oldest;
  }

  /** Lets the workers start tasks before the time {@code end}. */
  public void resume(Task gvt, double end) {
    Execution running = gvt.execution;
    if (running != null && running.isLive()) {
      running.oldest = true;
    }
    int quota = scheduler.throttles() ? throttle.quota(counts()) : scheduler.reach();
    for (Worker worker : workers) {
      ExecutionHistory history = worker.history();
      // Stragglers may always run, so a worker could otherwise pile up work without end.
      history.cancelBack(2 * scheduler.reach(), scheduler.room());
      worker.canceller().prune();
      worker.limit().renew(end, gvt, quota, history.size(), history.latest());
    }
  }

  /** Undoes all that is past the last commit, and leaves its tasks pending. */
  public void undoAll() {
    for (Worker worker : workers) {
      worker.history().doomAll();
      Execution running = worker.running();
      if (running != null) {
        running.doom();
      }
    }
    settle();
    workers.forEach(worker -> worker.canceller().cancelSpared());
    settle();
  }

  public EngineCounts counts() {
    EngineCounts total = EngineCounts.ofRounds(committer.events(), 0);
    for (Worker worker : workers) {
      total = total.plus(worker.counts());
    }
    return total;
  }
}
