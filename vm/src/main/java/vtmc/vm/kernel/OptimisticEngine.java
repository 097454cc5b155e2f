package vtmc.vm.kernel;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.Ownership;
import vtmc.vm.order.Position;

/**
 * The Time Warp control mechanism. Workers run tasks out of order over space-time memory, and
 * repair what ran too early. From time to time a round finds GVT, and commits what is before it.
 * Where the scheduler lets them, most are {@link RollingRounds}. In a {@link #pause} all workers
 * have stopped, so it can also end the run, name the oldest task, or move entities.
 *
 * <p>GVT is a position in the order of events, not a bare time: a whole run may share one instant.
 */
public final class OptimisticEngine implements Engine, Rounds {
  private final Workload workload;
  private final Scheduler scheduler;
  private final SpeculationPolicy policy;
  private final WorkerQueues queues;
  private final PendingTasks pending;
  private final WorkerGroup group;
  private final List<Worker> workers;
  private final TopLevelProcessor topLevel = new TopLevelProcessor();
  private final Committer committer;

  private final @Nullable Ownership ownership;
  private final Migrator migrator;
  private final Balancer balancer;
  private final @Nullable RollingRounds rolling;
  private volatile long pauses;
  private double until;
  private BooleanSupplier leave = () -> false;

  /** Whether the tasks are to be handed over, as soon as all that is speculative can be undone. */
  private boolean leaving;

  private boolean over;
  private volatile @Nullable Task oldest;

  private @Nullable Ending ending;
  private @Nullable TaskFailure failure;
  private volatile boolean interrupted;

  public OptimisticEngine(Workload workload, Scheduler scheduler, SpeculationPolicy policy) {
    this(workload, scheduler, policy, Balancer.NONE);
  }

  public OptimisticEngine(
      Workload workload, Scheduler scheduler, SpeculationPolicy policy, Balancer balancer) {
    this.workload = workload;
    this.balancer = balancer;
    this.ownership = scheduler.ownership();
    EntityMapping mapping = new EntityMapping(scheduler.workers(), scheduler.ownership() != null);
    this.policy = policy;
    this.scheduler = scheduler;
    queues = new WorkerQueues(scheduler, mapping, id -> workers().get(id));
    pending = scheduler.pendingTasks(queues);
    group = new WorkerGroup(workload, scheduler, policy, pending);
    workers = group.workers();
    committer = group.committer();
    migrator = new Migrator(group, mapping, queues);
    rolling =
        committer.releasesApart() && workers.size() > 1
            ? new RollingRounds(group, scheduler, pending, new Director())
            : null;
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
  public void takeOver(List<Task> tasks, double time) {
    if (workload.regroup().getAsBoolean()) {
      group.renew();
      queues.sendHome();
    }
    leaving = false;
    committer.advanceTo(time);
    Position mark = committer.mark();
    for (Task task : tasks) {
      task.adopt(mark);
      pending.add(task);
    }
  }

  /**
   * As {@link #run}, but gives null if it has left off at a commit point.
   *
   * @param leave asked in each round whether to leave off, until it says so
   */
  public @Nullable Ending advance(double until, BooleanSupplier leave) {
    this.until = until;
    this.leave = leave;
    ending = null;
    over = false;
    if (ownership != null) {
      ownership.resettleTotals();
    }
    pause();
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
  public boolean isLeaving() {
    return leaving;
  }

  /** Gives up all pending tasks, in no order. */
  public List<Task> handOver() {
    if (ownership != null) {
      ownership.rest();
    }
    return pending.drain();
  }

  public long events() {
    return committer.events();
  }

  /** As {@link Committer#tiesRanked}. */
  long tiesRanked() {
    return committer.tiesRanked();
  }

  /** About how many tasks are pending. */
  public long pending() {
    return queues.size();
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
  public @Nullable RollingRounds rolling() {
    return rolling;
  }

  // Only the leader of a pause counts.
  @SuppressWarnings("NonAtomicVolatileUpdate")
  @Override
  public void pause() {
    pauses++;
    if (rolling != null) {
      rolling.finish();
    }
    group.settle();
    WorkerGroup.Commit commit = group.commit();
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
      committer.advanceTo(until);
      end(Ending.HORIZON);
    }
  }

  /** Leaves off if that is wanted, but not while the oldest task runs: it cannot be undone. */
  private void goOn(Task gvt) {
    oldest = gvt;
    leaving = leaving || leave.getAsBoolean();
    if (leaving && !WorkerGroup.isIrrevocable(gvt)) {
      cutShort(null);
    } else {
      rearrange(gvt);
      group.resume(gvt, startsBefore(gvt.time()));
      if (rolling != null) {
        rolling.resume(!leaving && !gvt.has(Task.NEEDS_ALONE));
      }
    }
  }

  private double startsBefore(double gvt) {
    return leaving ? gvt : Math.min(until, policy.windowEnd(gvt));
  }

  private void planMoves() {
    if (!migrator.hasPlan()) {
      balancer.balance(workers, migrator);
    }
  }

  private final class Director implements RollingRounds.Director {
    @Override
    public double startsBefore(double gvt) {
      return OptimisticEngine.this.startsBefore(gvt);
    }

    @Override
    public boolean needsPause(Position gvt) {
      if (interrupted || gvt.time() >= until) {
        return true;
      }
      oldest = gvt instanceof Task task ? task : null;
      leaving = leaving || leave.getAsBoolean();
      planMoves();
      Ownership owners = requireNonNull(ownership);
      return leaving || migrator.hasPlan() || owners.wantsFreeze() || owners.wantsRenewal();
    }
  }

  /** Adapts the places of entities and the states of objects to how they are used. */
  private void rearrange(Task gvt) {
    if (ownership != null) {
      ownership.freeze();
    }
    if (!WorkerGroup.isIrrevocable(gvt)) {
      planMoves();
      migrator.carryOut();
      if (ownership != null && ownership.wantsRenewal()) {
        group.renew();
        // This drops the withdrawn tasks, while no worker owns their handles.
        queues.sendHome();
      }
    }
  }

  private void end(@Nullable Ending why) {
    ending = why;
    over = true;
    if (failure == null) {
      failure = group.finishReleases();
    }
  }

  /** Undoes all that is past the last commit, and leaves its tasks for a later run. */
  private void cutShort(@Nullable Ending why) {
    end(why);
    group.undoAll();
    pending.dropAnchors(committer.now());
  }

  @Override
  public Processor topLevel() {
    return topLevel;
  }

  @Override
  public double now() {
    return committer.now();
  }

  @Override
  public @Nullable Task oldest() {
    return oldest;
  }

  @Override
  public boolean isIdle() {
    return pending.areAllGone();
  }

  @Override
  public EngineCounts counts() {
    return group.counts().plus(EngineCounts.ofRounds(0, migrator.moves()));
  }

  /** As {@link Ownership#loggedUses}. It is rough while the workers run. */
  public long loggedUses() {
    return ownership == null ? 0 : ownership.loggedUses();
  }

  @Override
  public ThreadTimes times() {
    return group.times(pauses + (rolling == null ? 0 : rolling.rounds()), pauses);
  }

  @Override
  public Blame blame() {
    return group.blame();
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
