package vtmc.vm.kernel;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import vtmc.vm.order.Position;

/**
 * Rounds that stop no one. Each worker does its share of a stage between two tasks and goes on. The
 * last to do so opens the next stage.
 *
 * <p>GVT is found much as in Fujimoto and Hybinette, "Computing Global Virtual Time in
 * Shared-Memory Multiprocessors". Take the moment at which the last worker begins to watch. All
 * that was sent or doomed before it is in a mailbox, and is taken in before its receiver reports.
 * All that comes after it stems from a task that some worker has noted in its {@link LocalMinimum}.
 *
 * <p>Such a round only commits. For anything else it asks for a pause.
 */
@Contended
public final class RollingRounds {
  /** What the engine has to say. */
  interface Director {
    /** The time before which tasks may start, while GVT is at this one. */
    double startsBefore(double gvt);

    /** Is told of a round that has ended, and gives whether the next must be a pause. */
    boolean needsPause(Position gvt);
  }

  private enum Stage {
    REST,
    WATCH,
    REPORT,
    COLLECT,
    MERGE,
    RANK
  }

  private static final Stage[] STAGES = Stage.values();

  /** The longs from one counter to the next, so that no two share a pair of cache lines. */
  private static final int APART = 16;

  /** The counter of stages. Each round takes one step for every kind. */
  private static final int STEP = APART;

  /** The counter of the shares that have been done. */
  private static final int SHARES = 2 * APART;

  private final WorkerGroup group;
  private final List<Worker> workers;
  private final Committer committer;
  private final Scheduler scheduler;
  private final PendingTasks pending;
  private final Director director;

  /** After those two, for each worker the last step that it has seen to. */
  private final AtomicLongArray counters;

  private volatile boolean pauseWanted;
  private boolean allowed;
  private @Nullable Position gvt;

  /** Whether the task at GVT stops the run, or may be waiting to be told that it is the oldest. */
  private boolean stuck;

  private boolean anyCancelled;
  private long cancellationsSeen;
  private volatile long rounds;

  RollingRounds(WorkerGroup group, Scheduler scheduler, PendingTasks pending, Director director) {
    this.group = group;
    this.workers = group.workers();
    this.committer = group.committer();
    this.scheduler = scheduler;
    this.pending = pending;
    this.director = director;
    counters = new AtomicLongArray(seatOf(workers.size()));
  }

  private static int seatOf(int worker) {
    return SHARES + (worker + 1) * APART;
  }

  private static Stage stageAt(long step) {
    return STAGES[(int) (step % STAGES.length)];
  }

  /** How many have ended. */
  long rounds() {
    return rounds;
  }

  /** Whether the next round may roll, as far as is known. */
  public boolean mayRoll() {
    return allowed && !pauseWanted;
  }

  /** Whether all workers should pause as soon as they can. */
  public boolean isPauseWanted() {
    return pauseWanted;
  }

  public void askForPause() {
    pauseWanted = true;
  }

  /** Begins a round unless one is under way. It gives false if only a pause will do. */
  public boolean begin() {
    long step = counters.get(STEP);
    if (!mayRoll()) {
      return false;
    }
    if (stageAt(step) == Stage.REST && counters.compareAndSet(STEP, step, step + 1)) {
      scheduler.stageBegun();
    }
    return true;
  }

  /** Whether a stage has begun that a worker has not seen to. */
  public boolean awaits(Worker worker) {
    return counters.get(STEP) != counters.getPlain(seatOf(worker.id()));
  }

  /** Has a worker do its share of the stage, if that {@link #awaits} it. */
  public void takePart(Worker worker) {
    takePart(worker, worker);
  }

  /**
   * Does a worker's share.
   *
   * @param doer the worker whose thread this is
   */
  private void takePart(Worker worker, Worker doer) {
    long step = counters.get(STEP);
    Stage stage = stageAt(step);
    if (counters.getPlain(seatOf(worker.id())) == step) {
      return;
    }
    counters.setPlain(seatOf(worker.id()), step);
    if (stage == Stage.REST) {
      return;
    }
    WorkerClock clock = doer.clock();
    long since = clock.busyNow();
    doShare(stage, worker);
    clock.keptBooks(since, false);
    if (counters.incrementAndGet(SHARES) % workers.size() == 0) {
      since = clock.busyNow();
      Stage next = close(stage, doer);
      clock.keptBooks(since, true);
      long following = step + 1;
      while (stageAt(following) != next) {
        following++;
      }
      counters.set(STEP, following);
      scheduler.stageBegun();
    }
  }

  private void doShare(Stage stage, Worker worker) {
    switch (stage) {
      case REST -> {}
      case WATCH -> watch(worker);
      case REPORT -> report(worker);
      case COLLECT -> collect(worker);
      case MERGE -> committer.merge(worker);
      case RANK -> rank(worker);
    }
  }

  private static void watch(Worker worker) {
    worker.release();
    worker.send();
    worker.minimum().beginWatch();
    Execution running = worker.running();
    if (running != null && running.isLive()) {
      worker.minimum().note(running.task);
    }
  }

  private static void report(Worker worker) {
    worker.release();
    worker.receive();
    worker.send();
    LocalMinimum minimum = worker.minimum();
    minimum.note(worker.next());
    Execution halt = worker.history().earliestHalt(null);
    minimum.note(halt == null ? null : halt.task);
    minimum.endWatch(worker.canceller().cancellations());
  }

  private void collect(Worker worker) {
    Position end = requireNonNull(gvt);
    if (anyCancelled) {
      pending.dropCancelled(worker.id());
    }
    committer.collect(worker, new Committer.End(end, false));
    group.renewQuota(worker, end.time());
  }

  private void rank(Worker worker) {
    committer.rank(worker);
    worker.limit().startBefore(director.startsBefore(requireNonNull(gvt).time()));
    worker.release();
  }

  /** Does what lies between a stage and the next, and gives that. */
  private Stage close(Stage stage, Worker doer) {
    return switch (stage) {
      case REST, WATCH -> Stage.REPORT;
      case REPORT -> findGvt(doer) ? Stage.COLLECT : end(true);
      case COLLECT -> committer.cutSlices() ? Stage.MERGE : close(Stage.MERGE, doer);
      case MERGE -> {
        committer.conclude();
        yield Stage.RANK;
      }
      case RANK -> end(director.needsPause(requireNonNull(gvt)) || stuck);
    };
  }

  /** Gives false if the run is at its end, since no task is left or an effect has failed. */
  private boolean findGvt(Worker doer) {
    Position least = null;
    long cancellations = 0;
    for (Worker worker : workers) {
      cancellations += worker.minimum().cancellations();
      least = Position.earlier(least, worker.minimum().least());
    }
    if (committer.releases().finish(doer) != null || least == null) {
      return false;
    }
    stuck = least instanceof Task task && (task == gvt || task.needsOldest) && !runsAsOldest(task);
    gvt = least;
    anyCancelled = cancellations != cancellationsSeen;
    cancellationsSeen = cancellations;
    return true;
  }

  private static boolean runsAsOldest(Task task) {
    Execution execution = task.execution;
    return execution != null && execution.oldest && !execution.finished;
  }

  // Only the worker that closes a stage counts.
  @SuppressWarnings("NonAtomicVolatileUpdate")
  private Stage end(boolean needsPause) {
    rounds++;
    if (needsPause) {
      pauseWanted = true;
    }
    return Stage.REST;
  }

  /** At the start of a pause: does what is left of the round under way. */
  void finish() {
    Worker leader = scheduler.leader(workers);
    while (stageAt(counters.get(STEP)) != Stage.REST) {
      workers.forEach(worker -> takePart(worker, leader));
    }
  }

  /** At the end of a pause: says whether the rounds after it may roll. */
  void resume(boolean roll) {
    allowed = roll;
    pauseWanted = false;
  }
}
