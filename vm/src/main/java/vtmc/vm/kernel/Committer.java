package vtmc.vm.kernel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.vm.order.Position;

/** The committed past: ranks the work that GVT has passed, and releases its effects in order. */
final class Committer {
  private static final Comparator<Execution> BY_RANK = Comparator.comparingLong(a -> a.rank);

  /** Up to this many workers each merge their batch with every other, which they can do at once. */
  private static final int MERGED_IN_PAIRS = 32;

  private final List<Worker> workers;
  private final Scheduler scheduler;
  private final @Nullable Consumer<Task> trace;
  private final List<Execution> visible = new ArrayList<>();
  private long nextRank;
  private volatile long events;
  private volatile double now;

  Committer(List<Worker> workers, Scheduler scheduler, @Nullable Consumer<Task> trace) {
    this.workers = workers;
    this.scheduler = scheduler;
    this.trace = trace;
  }

  long events() {
    return events;
  }

  double now() {
    return now;
  }

  void advanceTo(double time) {
    now = time;
  }

  /** A place after all that has committed, as the parent of what top-level code schedules next. */
  Position mark() {
    Position mark = new Position(now, 0);
    mark.rank(nextRank++);
    return mark;
  }

  /**
   * Commits every finished execution up to and including {@code gvt}, or all if it is null.
   *
   * @throws TaskFailure if an effect fails; the past then ends at its task
   */
  void commit(@Nullable Task gvt) {
    scheduler.forEach(workers, worker -> worker.history().collect(gvt, worker.memory()));
    long firstRank = nextRank;
    long before = events;
    double end = now;
    for (Worker worker : workers) {
      if (worker.history().batchSize() > 0) {
        nextRank += worker.history().batchSize();
        end = Math.max(end, worker.history().batchEnd());
      }
    }
    if (workers.size() <= MERGED_IN_PAIRS) {
      scheduler.forEach(workers, this::rank);
    } else {
      rankBySorting();
    }
    scheduler.forEach(
        workers, worker -> worker.history().commit(firstRank, worker.memory(), trace != null));
    now = end;
    events = before + nextRank - firstRank;
    for (Worker worker : workers) {
      worker.history().drainVisible(visible);
    }
    visible.sort(BY_RANK);
    for (Execution execution : visible) {
      try {
        release(execution);
      } catch (RuntimeException | OutOfMemoryError e) {
        now = execution.task.time();
        events = before + execution.rank - firstRank + 1;
        throw new TaskFailure(execution.task, e);
      }
    }
    visible.clear();
  }

  private void rank(Worker worker) {
    if (worker.history().batchSize() == 0) {
      return;
    }
    for (Worker other : workers) {
      if (other != worker) {
        worker.history().rank(other.history());
      }
    }
  }

  private void rankBySorting() {
    List<Execution> all = new ArrayList<>();
    workers.forEach(worker -> all.addAll(worker.history().batch()));
    all.sort(Execution::compare);
    for (int i = 0; i < all.size(); i++) {
      all.get(i).rank = i;
    }
  }

  private void release(Execution execution) {
    if (trace != null) {
      trace.accept(execution.task);
    }
    for (Effect effect : execution.effects) {
      effect.release();
    }
    execution.effects = Execution.NO_EFFECTS;
  }
}
