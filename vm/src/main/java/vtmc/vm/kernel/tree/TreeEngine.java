package vtmc.vm.kernel.tree;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Engine;
import vtmc.vm.kernel.EngineCounts;
import vtmc.vm.kernel.Rounds;
import vtmc.vm.kernel.Scheduler;
import vtmc.vm.kernel.SpeculationPolicy;
import vtmc.vm.kernel.Task;
import vtmc.vm.kernel.TaskFailure;
import vtmc.vm.kernel.ThreadTimes;
import vtmc.vm.kernel.Worker;
import vtmc.vm.kernel.WorkerGroup;
import vtmc.vm.kernel.Workload;
import vtmc.vm.order.Position;
import vtmc.vm.order.timestamps.Timestamps;

/**
 * Time Warp for a virtual sequence: runs the jobs of an execution tree out of order, with the
 * result of running them depth first. It has the same workers and memory as the engine of events.
 * All its rounds are pauses, since they change timestamps that any worker compares. Cancellation is
 * always aggressive.
 */
public final class TreeEngine implements Rounds {
  private final Scheduler scheduler;
  private final Timestamps timestamps;
  private final SharedTaskPool pool = new SharedTaskPool();
  private final WorkerGroup group;
  private final Rescaler rescaler;

  /** The jobs that have no timestamp, earliest first. They are later than all that have one. */
  private Deque<TreeJob> shelf = new ArrayDeque<>();

  private double time;
  private BooleanSupplier leave = () -> false;
  private boolean leaving;
  private boolean over;
  private @Nullable Task lastOldest;
  private @Nullable TaskFailure failure;
  private volatile boolean interrupted;
  private volatile boolean chosen;
  private volatile long pauses;

  /**
   * Makes an engine, whose runners are given {@link TreeTask}s. The caller closes the scheduler.
   */
  public TreeEngine(Workload workload, Scheduler scheduler, TreePolicy policy) {
    this.scheduler = scheduler;
    timestamps = policy.timestamps().of(policy.bits());
    group = new WorkerGroup(workload, scheduler, SpeculationPolicy.DEFAULT, pool);
    rescaler = new Rescaler(group, pool, timestamps);
  }

  /**
   * Takes jobs and runs them, until none is left, the next must run {@linkplain TreeJob.Turn#ALONE
   * alone}, or it is asked to leave off. Nothing is then speculative.
   *
   * @param jobs earliest first. What is left to do is put back.
   * @param now the simulated time, which must not be before that of any earlier task
   * @param leave asked in each round, until it says so
   * @return false if it was interrupted
   * @throws TaskFailure if a job fails
   */
  public boolean advance(Deque<TreeJob> jobs, double now, BooleanSupplier leave) {
    this.leave = leave;
    shelf = jobs;
    time = now;
    leaving = false;
    over = false;
    pause();
    if (!over) {
      scheduler.drive(this);
    }
    if (failure != null) {
      throw failure;
    }
    return !interrupted;
  }

  // Only the leader of a pause counts.
  @SuppressWarnings("NonAtomicVolatileUpdate")
  @Override
  public void pause() {
    pauses++;
    group.settle();
    WorkerGroup.Commit commit = group.commit();
    failure = commit.failure();
    TreeTask gvt = (TreeTask) commit.gvt();
    if (commit.halted() || interrupted) {
      leaveOff();
    } else if (gvt != null) {
      goOn(gvt);
    } else if (shelf.isEmpty()) {
      leaveOff();
    } else {
      TreeTask root = new TreeTask(shelf.pop(), time, timestamps);
      root.becomeRoot();
      pool.add(root);
      goOn(root);
    }
  }

  private void goOn(TreeTask gvt) {
    leaving = leaving || gvt.job().turn() == TreeJob.Turn.ALONE || leave.getAsBoolean();
    if (leaving && !WorkerGroup.isIrrevocable(gvt)) {
      leaveOff();
      return;
    }
    long steps = timestamps.steps();
    rescaler.makeRoom(gvt, shelf);
    scheduler.rescaled(timestamps.steps() - steps);
    pool.setStarved(gvt == lastOldest ? gvt : null);
    lastOldest = gvt.execution == null ? gvt : null;
    group.resume(gvt, leaving ? time : Double.POSITIVE_INFINITY);
  }

  private void leaveOff() {
    over = true;
    lastOldest = null;
    group.undoAll();
    List<Task> pending = pool.drain();
    pending.sort(Position::compare);
    pending.reversed().forEach(task -> shelf.push(((TreeTask) task).job()));
  }

  @Override
  public List<Worker> workers() {
    return group.workers();
  }

  @Override
  public boolean isOver() {
    return over;
  }

  /** Whether almost nothing was rolled back lately. */
  public boolean isCalm() {
    return group.workers().stream().allMatch(Worker::isCalm);
  }

  /** Any thread may ask. */
  public TreeCounts counts() {
    TreeCounts counts = rescaler.counts();
    return new TreeCounts(
        counts.tasks().plus(EngineCounts.ofChoices(0, chosen)),
        counts.rescales(),
        counts.partialRescales(),
        counts.cancelbacks());
  }

  /** As {@link Engine#times}. */
  public ThreadTimes times() {
    return group.times(pauses, pauses);
  }

  /** Makes {@link EngineCounts#chosen} true. */
  public void markChosen() {
    chosen = true;
  }

  /** As {@link Engine#interrupt}. */
  public void interrupt() {
    interrupted = true;
  }
}
