package vtmc.vm.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vtmc.vm.order.EventQueue;

/** An engine's workers, and the steps of a round that are the same for events and for trees. */
final class Crew {
  /**
   * What a commit came to.
   *
   * @param gvt the earliest task that has not finished, if there is one
   * @param halted whether it ended at a stop or a failure
   */
  record Commit(@Nullable Task gvt, boolean halted, @Nullable TaskFailure failure) {}

  private final Scheduler scheduler;
  private final @Nullable Backlog backlog;
  private final List<Worker> workers = new ArrayList<>();
  private final Ledger ledger;
  private final Throttle throttle;
  private long cancellationsSeen;

  /** Makes workers, which take their tasks from a backlog if one is given. */
  Crew(
      Workload workload,
      Scheduler scheduler,
      Policy policy,
      Homes homes,
      @Nullable Backlog backlog) {
    this.scheduler = scheduler;
    this.backlog = backlog;
    Recorder recorder = workload.recorder();
    List<Mailbox> mailboxes =
        IntStream.range(0, scheduler.workers())
            .mapToObj(id -> new Mailbox(() -> scheduler.posted(id), recorder))
            .toList();
    for (int id = 0; id < scheduler.workers(); id++) {
      EventQueue<Task> shared =
          id > 0 && scheduler.sharesQueue() ? workers.getFirst().queue() : null;
      workers.add(new Worker(id, mailboxes, scheduler, workload, policy, homes, shared, backlog));
    }
    ledger =
        new Ledger(
            workers,
            scheduler,
            recorder == null ? workload.trace() : recorder.before(workload.trace()));
    throttle = new Throttle(scheduler.reach());
  }

  List<Worker> workers() {
    return workers;
  }

  List<Worker> queueOwners() {
    return scheduler.sharesQueue() ? workers.subList(0, 1) : workers;
  }

  Ledger ledger() {
    return ledger;
  }

  boolean isCalm() {
    return throttle.isCalm();
  }

  /** Delivers all mail and finishes every rollback, so that nothing is in transit. */
  void settle() {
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
  Commit commit() {
    Task gvt = earliestUnfinished();
    Attempt halt = earliestHalt(gvt);
    try {
      ledger.commit(halt == null ? gvt : halt.task);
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
      Attempt running = worker.running();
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
  private @Nullable Attempt earliestHalt(@Nullable Task gvt) {
    Attempt halt = null;
    for (Worker worker : workers) {
      halt = worker.history().earliestHalt(halt);
    }
    return halt != null && (gvt == null || halt.task.isBefore(gvt)) ? halt : null;
  }

  /** Whether the task at GVT is running, and has been told that nothing can undo it. */
  static boolean isIrrevocable(Task gvt) {
    Attempt running = gvt.attempt;
    return running != null && running.isLive() && running.oldest;
  }

  /** Lets the workers start tasks before the time {@code end}. */
  void resume(Task gvt, double end) {
    Attempt running = gvt.attempt;
    if (running != null && running.isLive()) {
      running.oldest = true;
    }
    int quota = scheduler.throttles() ? throttle.quota(counts()) : scheduler.reach();
    for (Worker worker : workers) {
      History history = worker.history();
      // Stragglers may always run, so a worker could otherwise pile up work without end.
      history.cancelBack(2 * scheduler.reach(), scheduler.room());
      worker.canceller().prune();
      worker.allowance().renew(end, gvt, quota, history.size(), history.latest());
    }
  }

  /** Undoes all that is past the last commit, and leaves its tasks pending. */
  void undoAll() {
    for (Worker worker : workers) {
      worker.history().doomAll();
      Attempt running = worker.running();
      if (running != null) {
        running.doom();
      }
    }
    settle();
    workers.forEach(worker -> worker.canceller().cancelSpared());
    settle();
  }

  Counts counts() {
    Counts total = Counts.ofRounds(ledger.events(), 0);
    for (Worker worker : workers) {
      total = total.plus(worker.counts());
    }
    return total;
  }
}
