package vtmc.vm.kernel;

import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import vtmc.vm.order.Position;
import vtmc.vm.order.timestamps.Stamp;
import vtmc.vm.order.timestamps.Timestamps;

/**
 * Finds timestamps for the tasks of a tree that have none left for their children. It works in a
 * round, just after the commit.
 *
 * <p>It rescales the whole tree, and then a part. If the oldest task still lacks room, it cancels
 * back: the latest subtree is undone, and its job goes on a shelf until the tree is finished. In
 * the end the oldest task is alone, and is the root. So any tree finishes at any width.
 */
final class Rescaler {
  private final Crew crew;
  private final Pool pool;
  private final Timestamps timestamps;
  private long rescales;
  private long partialRescales;
  private long cancelbacks;

  Rescaler(Crew crew, Pool pool, Timestamps timestamps) {
    this.crew = crew;
    this.pool = pool;
    this.timestamps = timestamps;
  }

  TreeCounts counts() {
    return new TreeCounts(crew.counts(), rescales, partialRescales, cancelbacks);
  }

  /** Makes what room it can. Jobs that are cancelled back are pushed on the shelf. */
  void makeRoom(TreeTask oldest, Deque<Job> shelf) {
    if (oldest.job().turn() == Job.Turn.OLDEST && oldest.attempt == null && active().size() == 1) {
      // All are past the barrier, so the same timestamps serve again.
      oldest.becomeRoot();
    }
    while (isShort()) {
      List<TreeTask> active = active();
      List<Stamp> stamps = active.stream().map(TreeTask::stamp).toList();
      if (timestamps.rescale(stamps)) {
        rescales++;
      } else if (timestamps.rescalePart(stamps)) {
        partialRescales++;
      } else if (!oldest.lacksRoom()) {
        return;
      } else if (active.size() == 1) {
        rescales++;
        oldest.becomeRoot();
      } else {
        cancelBack(
            active.reversed().stream().filter(Task::hasSettledParent).findFirst().orElseThrow(),
            shelf);
      }
    }
  }

  private boolean isShort() {
    return pool.tasks().stream().anyMatch(TreeTask::lacksRoom);
  }

  private void cancelBack(TreeTask subtree, Deque<Job> shelf) {
    cancelbacks++;
    crew.workers().getFirst().canceller().cancel(subtree);
    crew.settle();
    shelf.push(subtree.job());
  }

  /** The tasks that have not committed, in order. */
  private List<TreeTask> active() {
    List<TreeTask> tasks = pool.tasks();
    for (Worker worker : crew.workers()) {
      Stream.concat(Stream.ofNullable(worker.running()), worker.history().uncommitted().stream())
          .filter(Attempt::isLive)
          .forEach(attempt -> tasks.add((TreeTask) attempt.task));
    }
    tasks.sort(Position::compare);
    return tasks;
  }
}
