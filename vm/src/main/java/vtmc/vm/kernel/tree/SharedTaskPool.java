package vtmc.vm.kernel.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.PendingTasks;
import vtmc.vm.kernel.Task;
import vtmc.vm.order.Position;

/**
 * The pending tasks of a tree, which all workers share: a tree's tasks have no home, and are made
 * long enough to pay for a lock. One that cannot start yet is parked until the next round.
 */
final class SharedTaskPool implements PendingTasks {
  private final PriorityQueue<TreeTask> ready = new PriorityQueue<>(Position::compare);
  private final List<TreeTask> parked = new ArrayList<>();
  private final AtomicLong additions = new AtomicLong();
  private volatile @Nullable Task starved;

  @Override
  public synchronized void add(Task task) {
    ready.add((TreeTask) task);
    additions.incrementAndGet();
  }

  @Override
  public void prepare(Task parent, Task[] children) {
    if (children.length > 0) {
      ((TreeTask) parent).stampChildren(children);
    }
  }

  @Override
  public long additions() {
    return additions.get();
  }

  /** Takes the earliest task that can start, if the gate lets it. */
  @Override
  public synchronized @Nullable Task take(int worker, Gate gate) {
    // All that ran past a job that runs alone would be undone.
    for (TreeTask task = earliest();
        task != null && task.job().turn() != TreeJob.Turn.ALONE;
        task = earliest()) {
      if (task.lacksRoom() || (task.needsOldest && !gate.isOldest(task))) {
        parked.add(ready.remove());
      } else {
        return gate.admits(task) ? ready.remove() : null;
      }
    }
    return null;
  }

  /** The earliest task that is not parked. */
  @Override
  public synchronized @Nullable TreeTask earliest() {
    while (!ready.isEmpty() && ready.peek().isCancelled()) {
      ready.remove();
    }
    return ready.peek();
  }

  /** The oldest task, if no worker has been free to take it for a whole round. */
  @Override
  public @Nullable Task starved(int worker) {
    Task task = starved;
    return task != null && task.execution == null ? task : null;
  }

  void setStarved(@Nullable Task task) {
    starved = task;
  }

  /** It also brings back the parked. */
  @Override
  public synchronized void tidy(boolean anyCancelled) {
    ready.addAll(parked);
    parked.clear();
    ready.removeIf(Task::isCancelled);
  }

  /** Its tasks in no order, once it is tidy. */
  synchronized List<TreeTask> tasks() {
    return new ArrayList<>(ready);
  }

  @Override
  public synchronized List<Task> drain() {
    tidy(true);
    List<Task> tasks = new ArrayList<>(ready);
    ready.clear();
    starved = null;
    return tasks;
  }
}
