package vtmc.vm.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import vtmc.vm.order.Position;

/**
 * The pending tasks of a tree, which all workers share: a tree's tasks have no home, and are made
 * long enough to pay for a lock. One that cannot start yet is parked until the next round.
 */
final class Pool {
  private final PriorityQueue<TreeTask> ready = new PriorityQueue<>(Position::compare);
  private final List<TreeTask> parked = new ArrayList<>();
  private final AtomicLong additions = new AtomicLong();
  private volatile @Nullable Task starved;

  synchronized void add(Task task) {
    ready.add((TreeTask) task);
    additions.incrementAndGet();
  }

  void addChildren(Task parent, Task[] children) {
    if (children.length > 0) {
      ((TreeTask) parent).stampChildren(children);
      synchronized (this) {
        Arrays.stream(children).forEach(this::add);
      }
    }
  }

  /** It changes whenever there may be something new to take. */
  long additions() {
    return additions.get();
  }

  /** Takes the earliest task that can start, if the allowance lets it. */
  synchronized @Nullable Task take(Allowance allowance, long bytes) {
    // All that ran past a job that runs alone would be undone.
    for (TreeTask task = peek();
        task != null && task.job().turn() != Job.Turn.ALONE;
        task = peek()) {
      if (task.lacksRoom() || (task.needsOldest && !allowance.isOldest(task))) {
        parked.add(ready.remove());
      } else {
        return allowance.spend(task, bytes) ? ready.remove() : null;
      }
    }
    return null;
  }

  /** The earliest task that is not parked. */
  synchronized @Nullable TreeTask peek() {
    while (!ready.isEmpty() && ready.peek().isCancelled()) {
      ready.remove();
    }
    return ready.peek();
  }

  /** The oldest task, if no worker has been free to take it for a whole round. */
  @Nullable Task starved() {
    Task task = starved;
    return task != null && task.attempt == null ? task : null;
  }

  void setStarved(@Nullable Task task) {
    starved = task;
  }

  /** For a round: drops the cancelled tasks, which no rescale heeds, and brings back the parked. */
  synchronized void tidy() {
    ready.addAll(parked);
    parked.clear();
    ready.removeIf(Task::isCancelled);
  }

  /** Its tasks in no order, once it is tidy. */
  synchronized List<TreeTask> tasks() {
    return new ArrayList<>(ready);
  }

  synchronized void clear() {
    ready.clear();
    parked.clear();
    starved = null;
  }
}
