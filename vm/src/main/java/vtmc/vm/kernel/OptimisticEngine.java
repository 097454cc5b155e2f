package vtmc.vm.kernel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.vm.order.Position;

/**
 * The Time Warp control mechanism. Workers run tasks out of order over space-time memory, and
 * repair what ran too early. From time to time all pause for a {@link #round}, which finds GVT,
 * commits what is before it, and decides whether the run is over.
 *
 * <p>GVT is a position in the order of events, not a bare time: a whole run may share one instant.
 */
public final class OptimisticEngine implements Engine, Control {
  private final Workload workload;
  private final Scheduler scheduler;
  private final Policy policy;
  private final @Nullable Backlog backlog;
  private final Crew crew;
  private final List<Worker> workers;
  private final TopLevel topLevel = new TopLevel();
  private final Ledger ledger;

  private final Homes homes;
  private final Mover mover;
  private final Balancer balancer;
  private double until;
  private BooleanSupplier leave = () -> false;

  /** Whether the tasks are to be handed over, as soon as all that is speculative can be undone. */
  private boolean leaving;

  private boolean over;
  private int dealt;
  private volatile @Nullable Task oldest;

  private @Nullable Ending ending;
  private @Nullable TaskFailure failure;
  private volatile boolean interrupted;

  public OptimisticEngine(Workload workload, Scheduler scheduler, Policy policy) {
    this(workload, scheduler, policy, Balancer.NONE);
  }

  OptimisticEngine(Workload workload, Scheduler scheduler, Policy policy, Balancer balancer) {
    this.workload = workload;
    this.balancer = balancer;
    this.homes = new Homes(scheduler.workers());
    this.policy = policy;
    this.scheduler = scheduler;
    backlog = scheduler.backlog();
    crew = new Crew(workload, scheduler, policy, homes, backlog);
    workers = crew.workers();
    ledger = crew.ledger();
    mover = new Mover(workers, homes);
  }

  /** An engine on real threads, of which the one that calls {@link #run} is the first. */
  public static OptimisticEngine onThreads(Workload workload, int threads, Policy policy) {
    Scheduler scheduler = Scheduler.ofThreads(threads);
    return new OptimisticEngine(workload, scheduler, policy, new LoadBalancer(threads));
  }

  /** An engine on one thread, whose workers are interleaved in a hostile way that a seed picks. */
  public static OptimisticEngine seeded(Workload workload, long seed, Policy policy) {
    SeededScheduler scheduler = new SeededScheduler(seed, policy.room());
    return new OptimisticEngine(workload, scheduler, policy, scheduler.balancer());
  }

  @Override
  public Ending run(double until) {
    takeOver(topLevel.handOver(), now());
    return requireNonNull(advance(until, () -> false));
  }

  /**
   * Goes on from where another engine or top-level code has left off.
   *
   * @param tasks in any order. Those that have only a number were scheduled after all others.
   */
  void takeOver(List<Task> tasks, double time) {
    if (workload.regroup().getAsBoolean()) {
      crew.queueOwners().forEach(mover::sendHome);
    }
    leaving = false;
    ledger.advanceTo(time);
    Position mark = ledger.mark();
    for (Task task : tasks) {
      task.adopt(mark);
      if (backlog == null) {
        workers.get(homes.of(task, dealt)).queue().add(task);
      } else {
        backlog.add(task);
      }
      dealt = dealt + 1 == workers.size() ? 0 : dealt + 1;
    }
  }

  /**
   * As {@link #run}, but gives null if it has left off at a commit point.
   *
   * @param leave asked in each round whether to leave off, until it says so
   */
  @Nullable Ending advance(double until, BooleanSupplier leave) {
    this.until = until;
    this.leave = leave;
    ending = null;
    over = false;
    round();
    if (!over) {
      scheduler.drive(this);
    }
    oldest = null;
    if (failure != null) {
      throw failure;
    }
    return ending;
  }

  /** Whether the last {@link #advance} was asked to leave off, even if the run ended first. */
  boolean isLeaving() {
    return leaving;
  }

  /** Gives up all pending tasks, in no order. */
  List<Task> handOver() {
    List<Task> tasks = new ArrayList<>();
    crew.queueOwners().forEach(worker -> tasks.addAll(worker.queue().drain()));
    return tasks;
  }

  long events() {
    return ledger.events();
  }

  /** About how many tasks are pending. */
  long pending() {
    long pending = 0;
    for (Worker worker : crew.queueOwners()) {
      pending += worker.queue().size();
    }
    return pending;
  }

  @Override
  public List<Worker> workers() {
    return workers;
  }

  @Override
  public boolean isOver() {
    return over;
  }

  @Override
  public boolean isCalm() {
    return crew.isCalm();
  }

  @Override
  public void round() {
    crew.settle();
    balancer.balance(workers, mover);
    Crew.Commit commit = crew.commit();
    Task gvt = commit.gvt();
    if (commit.halted()) {
      failure = commit.failure();
      cutShort(Ending.STOPPED);
    } else if (interrupted) {
      cutShort(Ending.INTERRUPTED);
    } else if (gvt != null && gvt.time() < until) {
      goOn(gvt);
    } else if (until == Double.POSITIVE_INFINITY) {
      end(Ending.EXHAUSTED);
    } else {
      ledger.advanceTo(until);
      end(Ending.HORIZON);
    }
  }

  /** Leaves off if that is wanted, but not while the oldest task runs: it cannot be undone. */
  private void goOn(Task gvt) {
    oldest = gvt;
    leaving = leaving || leave.getAsBoolean();
    if (leaving && !Crew.isIrrevocable(gvt)) {
      cutShort(null);
    } else {
      crew.resume(gvt, leaving ? gvt.time() : Math.min(until, policy.windowEnd(gvt.time())));
    }
  }

  private void end(@Nullable Ending why) {
    ending = why;
    over = true;
  }

  /** Undoes all that is past the last commit, and leaves its tasks for a later run. */
  private void cutShort(@Nullable Ending why) {
    end(why);
    crew.undoAll();
    crew.queueOwners().forEach(this::dropAnchors);
    throughBacklog(
        tasks ->
            tasks.stream().filter(task -> task.time() <= ledger.now()).forEach(Task::dropAnchor));
  }

  /** Takes all tasks out of the backlog, if there is one, for as long as an action takes. */
  private void throughBacklog(Consumer<List<Task>> action) {
    if (backlog != null) {
      List<Task> tasks = backlog.drain();
      action.accept(tasks);
      tasks.forEach(backlog::add);
    }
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
  public @Nullable Task oldest() {
    return oldest;
  }

  @Override
  public boolean isIdle() {
    List<Task> left = new ArrayList<>();
    throughBacklog(left::addAll);
    return left.stream().allMatch(Task::isGone)
        && crew.queueOwners().stream().allMatch(worker -> Task.areAllGone(worker.queue()));
  }

  @Override
  public Counts counts() {
    return crew.counts().plus(Counts.ofRounds(0, mover.moves()));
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
