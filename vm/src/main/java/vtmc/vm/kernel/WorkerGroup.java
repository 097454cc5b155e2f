package vtmc.vm.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
  private final PendingTasks pending;
  private final List<Worker> workers = new ArrayList<>();
  private final Committer committer;
  private final Throttle throttle;
  private long cancellationsSeen;

  public WorkerGroup(
      Workload workload, Scheduler scheduler, SpeculationPolicy policy, PendingTasks pending) {
    this.scheduler = scheduler;
    this.pending = pending;
    Observer observer = workload.observer();
    List<Mailbox> mailboxes =
        IntStream.range(0, scheduler.workers())
            .mapToObj(id -> new Mailbox(() -> scheduler.posted(id), observer))
            .toList();
    for (int id = 0; id < scheduler.workers(); id++) {
      workers.add(new Worker(id, mailboxes, scheduler, workload, policy, pending));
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
    long cancellations = 0;
    for (Worker worker : workers) {
      cancellations += worker.canceller().cancellations();
    }
    pending.tidy(cancellations != cancellationsSeen);
    cancellationsSeen = cancellations;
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
    Task earliest = pending.earliest();
    for (Worker worker : workers) {
      Execution running = worker.running();
      if (running != null && running.isLive()) {
        earliest = Task.earlier(earliest, running.task);
      }
    }
    return earliest;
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
