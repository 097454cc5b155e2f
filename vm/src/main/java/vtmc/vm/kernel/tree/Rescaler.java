package vtmc.vm.kernel.tree;

import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import vtmc.vm.kernel.Execution;
import vtmc.vm.kernel.Task;
import vtmc.vm.kernel.Worker;
import vtmc.vm.kernel.WorkerGroup;
import vtmc.vm.order.Position;
import vtmc.vm.order.timestamps.Timestamp;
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
  private final WorkerGroup group;
  private final SharedTaskPool pool;
  private final Timestamps timestamps;
  private long rescales;
  private long partialRescales;
  private long cancelbacks;

  Rescaler(WorkerGroup group, SharedTaskPool pool, Timestamps timestamps) {
    this.group = group;
    this.pool = pool;
    this.timestamps = timestamps;
  }

  TreeCounts counts() {
    return new TreeCounts(group.counts(), rescales, partialRescales, cancelbacks);
  }

  /** Makes what room it can. Jobs that are cancelled back are pushed on the shelf. */
  void makeRoom(TreeTask oldest, Deque<TreeJob> shelf) {
    if (oldest.job().turn() == TreeJob.Turn.OLDEST
        && oldest.execution == null
        && active().size() == 1) {
      // All are past the barrier, so the same timestamps serve again.
      oldest.becomeRoot();
    }
    while (isShort()) {
      List<TreeTask> active = active();
      List<Timestamp> stamps = active.stream().map(TreeTask::stamp).toList();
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

  private void cancelBack(TreeTask subtree, Deque<TreeJob> shelf) {
    cancelbacks++;
    group.workers().getFirst().canceller().cancel(subtree);
    group.settle();
    shelf.push(subtree.job());
  }

  /** The tasks that have not committed, in order. */
  private List<TreeTask> active() {
    List<TreeTask> tasks = pool.tasks();
    for (Worker worker : group.workers()) {
      Stream.concat(Stream.ofNullable(worker.running()), worker.history().uncommitted().stream())
          .filter(Execution::isLive)
          .forEach(execution -> tasks.add((TreeTask) execution.task));
    }
    tasks.sort(Position::compare);
    return tasks;
  }
}
