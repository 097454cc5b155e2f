package vtmc.vm.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.vm.order.Position;

/**
 * The committed past. It ranks the work that GVT has passed in three stages, each of which all
 * workers do at once: they collect their batches, merge a slice each, and retire their batches.
 */
final class Committer {
  /** A slice has this many events for each batch in which it must find its bounds. */
  private static final int SLICE_EVENTS = 32;

  private final List<Worker> workers;
  private final Scheduler scheduler;
  private final @Nullable Consumer<Task> trace;
  private final CommitBatch[] batches;
  private final List<MergeSlice> slices = new ArrayList<>();
  private final Releases releases;
  private final boolean apart;
  private long nextRank;

  /** The events before those whose effects were last offered. */
  private long eventsBefore;

  private volatile long events;
  private volatile double now;

  /** Makes one for workers that are yet to be added to the list; see {@link #releasesApart}. */
  Committer(
      List<Worker> workers, Scheduler scheduler, @Nullable Consumer<Task> trace, boolean apart) {
    this.workers = workers;
    this.scheduler = scheduler;
    this.trace = trace;
    this.apart = apart;
    batches = new CommitBatch[scheduler.workers()];
    for (int id = 0; id < batches.length; id++) {
      batches[id] = new CommitBatch();
    }
    releases = new Releases(batches, scheduler);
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

  Releases releases() {
    return releases;
  }

  /** Whether effects are released after their round, and not in it. */
  boolean releasesApart() {
    return apart;
  }

  /** A place after all that has committed, as the parent of what top-level code schedules next. */
  Position mark() {
    Position mark = new Position(now, 0);
    mark.rank(nextRank++);
    return mark;
  }

  /**
   * Commits every finished execution up to and including {@code gvt}, or all if it is null. The
   * effects of the round before must be {@linkplain #finish out}.
   */
  void commit(@Nullable Task gvt) {
    scheduler.forEach(
        workers,
        worker ->
            worker
                .history()
                .collect(
                    gvt,
                    worker.memory(),
                    batches[worker.id()],
                    apart ? worker.signature() : 0,
                    trace));
    int total = 0;
    double end = now;
    CommitBatch largest = batches[0];
    Worker furthest = workers.getFirst();
    for (Worker worker : workers) {
      CommitBatch batch = batches[worker.id()];
      total += batch.size;
      end = batch.size == 0 ? end : Math.max(end, batch.times[batch.size - 1]);
      largest = batch.size > largest.size ? batch : largest;
      furthest = worker.history().size() > furthest.history().size() ? worker : furthest;
    }
    List<MergeSlice> merged = merge(total, largest);
    long firstRank = nextRank;
    scheduler.forEach(
        workers,
        worker -> worker.history().commit(batches[worker.id()], firstRank, worker.memory()));
    nextRank += total;
    now = end;
    eventsBefore = events;
    events = eventsBefore + total;
    releases.open(merged, furthest.id());
  }

  private List<MergeSlice> merge(int total, CommitBatch guide) {
    int count = Math.clamp(total / SLICE_EVENTS / batches.length, 1, batches.length);
    while (slices.size() < count) {
      slices.add(new MergeSlice(batches));
    }
    if (count == 1) {
      slices.getFirst().merge(guide, 0, guide.size);
    } else {
      scheduler.forEach(
          workers,
          worker -> {
            int id = worker.id();
            if (id < count) {
              slices.get(id).merge(guide, bound(guide, id, count), bound(guide, id + 1, count));
            }
          });
    }
    return slices.subList(0, count);
  }

  private static int bound(CommitBatch guide, int slice, int slices) {
    return (int) ((long) guide.size * slice / slices);
  }

  /** In a round: releases the effects that are left. If one fails, the past ends at its task. */
  @Nullable TaskFailure finish() {
    Releases.Failure failure = releases.finish(scheduler.leader(workers));
    if (failure == null) {
      return null;
    }
    now = failure.task().time();
    events = eventsBefore + failure.rank() + 1;
    return new TaskFailure(failure.task(), failure.cause());
  }
}
