package vtmc.vm.kernel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vtmc.vm.order.EventQueue;

/**
 * The Time Warp control mechanism. Workers run tasks out of order over space-time memory, and
 * repair what ran too early. From time to time all pause for a {@link #round}, which finds GVT,
 * commits what is before it, and decides whether the run is over.
 *
 * <p>GVT is a position in the order of events, not a bare time: a whole run may share one instant.
 */
public final class OptimisticEngine implements Engine {
  private final Workload workload;
  private final Scheduler scheduler;
  private final Policy policy;
  private final List<Worker> workers = new ArrayList<>();
  private final TopLevel topLevel = new TopLevel();
  private final Ledger ledger;
  private final Throttle throttle;
  private double until;
  private long cancellationsSeen;
  private @Nullable Ending ending;
  private @Nullable TaskFailure failure;
  private volatile boolean interrupted;

  public OptimisticEngine(Workload workload, Scheduler scheduler, Policy policy) {
    this.workload = workload;
    this.policy = policy;
    this.scheduler = scheduler;
    List<Mailbox> mailboxes =
        IntStream.range(0, scheduler.workers())
            .mapToObj(id -> new Mailbox(() -> scheduler.posted(id)))
            .toList();
    for (int id = 0; id < scheduler.workers(); id++) {
      EventQueue<Task> shared =
          id > 0 && scheduler.sharesQueue() ? workers.getFirst().queue() : null;
      workers.add(new Worker(id, mailboxes, scheduler, workload, policy, shared));
    }
    ledger = new Ledger(workers, scheduler, workload.trace());
    throttle = new Throttle(scheduler.reach());
  }

  /** An engine on real threads, of which the one that calls {@link #run} is the first. */
  public static OptimisticEngine onThreads(Workload workload, int threads, Policy policy) {
    return new OptimisticEngine(workload, new ThreadScheduler(threads), policy);
  }

  /** An engine on one thread, whose workers are interleaved in a hostile way that a seed picks. */
  public static OptimisticEngine seeded(Workload workload, long seed, Policy policy) {
    return new OptimisticEngine(workload, new SeededScheduler(seed), policy);
  }

  @Override
  public Ending run(double until) {
    this.until = until;
    ending = null;
    if (workload.regroup().getAsBoolean()) {
      dealAgain();
    }
    topLevel.deal(ledger.mark(), workers);
    round();
    if (!isOver()) {
      scheduler.drive(this);
    }
    if (failure != null) {
      throw failure;
    }
    return requireNonNull(ending);
  }

  /** Sends each pending task to the worker that now has its affinity. */
  private void dealAgain() {
    for (Worker worker : queueOwners()) {
      for (Task task : worker.queue().drain()) {
        workers.get(worker.destination(task)).queue().add(task);
      }
    }
  }

  public List<Worker> workers() {
    return workers;
  }

  public boolean isOver() {
    return ending != null;
  }

  /** Commits up to GVT, then ends the run or lets the workers go on. They must all be paused. */
  public void round() {
    settle();
    Task gvt = earliestUnfinished();
    Attempt halt = earliestHalt(gvt);
    try {
      ledger.commit(halt == null ? gvt : halt.task);
      if (halt != null && halt.fault != null) {
        failure = new TaskFailure(halt.task, halt.fault);
      }
    } catch (TaskFailure e) {
      failure = e;
    }
    if (halt != null || failure != null) {
      cutShort(Ending.STOPPED);
    } else if (interrupted) {
      cutShort(Ending.INTERRUPTED);
    } else if (gvt != null && gvt.time() < until) {
      resume(gvt);
    } else if (until == Double.POSITIVE_INFINITY) {
      ending = Ending.EXHAUSTED;
    } else {
      ledger.advanceTo(until);
      ending = Ending.HORIZON;
    }
  }

  /** Delivers all mail and finishes every rollback, so that nothing is in transit. */
  private void settle() {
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
    long cancellations = counts().cancellations();
    if (cancellations != cancellationsSeen) {
      cancellationsSeen = cancellations;
      queueOwners().forEach(worker -> worker.queue().dropCancelled());
    }
  }

  private List<Worker> queueOwners() {
    return scheduler.sharesQueue() ? workers.subList(0, 1) : workers;
  }

  private @Nullable Task earliestUnfinished() {
    Task earliest = null;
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

  private void resume(Task gvt) {
    Attempt running = gvt.attempt;
    if (running != null && running.isLive()) {
      running.oldest = true;
    }
    double end = Math.min(until, policy.windowEnd(gvt.time()));
    int quota = scheduler.throttles() ? throttle.quota(counts()) : scheduler.reach();
    for (Worker worker : workers) {
      History history = worker.history();
      // Stragglers may always run, so a worker could otherwise pile up work without end.
      history.doomAfter(2 * scheduler.reach());
      worker.canceller().prune();
      worker.allowance().renew(end, gvt, quota, history.size(), history.latest());
    }
  }

  /** Undoes all that is past the last commit, and leaves its tasks for a later run. */
  private void cutShort(Ending why) {
    ending = why;
    for (Worker worker : workers) {
      worker.history().doomAfter(0);
      Attempt running = worker.running();
      if (running != null) {
        running.doom();
      }
    }
    settle();
    workers.forEach(worker -> worker.canceller().cancelSpared());
    settle();
    queueOwners().forEach(this::dropAnchors);
  }

  /** In a later run, an event of this instant no longer has to follow its parent at once. */
  private void dropAnchors(Worker worker) {
    List<Task> due = new ArrayList<>();
    for (Task task = worker.queue().peek();
        task != null && task.time() <= ledger.now();
        task = worker.queue().peek()) {
      worker.queue().remove(task);
      due.add(task);
    }
    due.forEach(Task::dropAnchor);
    due.forEach(worker.queue()::add);
  }

  @Override
  public Processor topLevel() {
    return topLevel;
  }

  @Override
  public double now() {
    return ledger.now();
  }

  @Override
  public boolean isIdle() {
    return queueOwners().stream().allMatch(worker -> Task.areAllGone(worker.queue()));
  }

  @Override
  public Counts counts() {
    Counts total = new Counts(ledger.events(), 0, 0, 0, 0, 0);
    for (Worker worker : workers) {
      total = total.plus(worker.counts());
    }
    return total;
  }

  @Override
  public void interrupt() {
    interrupted = true;
  }

  @Override
  public void close() {
    scheduler.close();
  }
}
