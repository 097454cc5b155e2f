package vtmc.vm.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.Located;
import vtmc.vm.order.EventQueue;

/** Pending events in a queue for each worker, or in one that all share on one thread. */
final class WorkerQueues implements PendingTasks {
  private final List<EventQueue<Task>> queues = new ArrayList<>();
  private final EntityMapping mapping;
  private final int workers;
  private final boolean shared;
  private final boolean places;

  /** The worker that gets the next task which has no affinity. */
  private int dealt;

  WorkerQueues(Scheduler scheduler, EntityMapping mapping, IntFunction<Worker> worker) {
    this.mapping = mapping;
    this.workers = scheduler.workers();
    this.shared = scheduler.sharesQueue();
    this.places = scheduler.ownership() != null && workers > 1;
    for (int id = 0; id < (shared ? 1 : workers); id++) {
      int owner = id;
      queues.add(new EventQueue<>(task -> worker.apply(owner).isWithdrawn(task)));
    }
  }

  private EventQueue<Task> queue(int worker) {
    return queues.get(shared ? 0 : worker);
  }

  @Override
  public void add(Task task) {
    if (places) {
      mapping.place(task);
    }
    queue(mapping.of(task, dealt)).add(task);
    dealt = dealt + 1 == workers ? 0 : dealt + 1;
  }

  @Override
  public void add(int worker, Task task) {
    queue(worker).add(task);
  }

  @Override
  public void prepare(Task parent, Task[] children) {
    for (int i = 0; places && i < children.length; i++) {
      if (children[i].block == EntityMapping.NONE) {
        mapping.place(children[i], parent, i);
      }
    }
  }

  @Override
  public boolean follow(Task task, Located state) {
    return mapping.follow(task, state);
  }

  @Override
  public int destination(int worker, Task task) {
    return queues.size() == 1 ? worker : mapping.of(task, worker);
  }

  @Override
  public @Nullable Task take(int worker, Gate gate) {
    EventQueue<Task> queue = queue(worker);
    Task task = queue.peek();
    if (task == null || !gate.admits(task)) {
      return null;
    }
    queue.remove(task);
    return task;
  }

  @Override
  public @Nullable Task next(int worker) {
    return queue(worker).peek();
  }

  @Override
  public @Nullable Task starved(int worker) {
    return next(worker);
  }

  @Override
  public @Nullable Task earliest() {
    Task earliest = null;
    for (EventQueue<Task> queue : queues) {
      earliest = Task.earlier(earliest, queue.peek());
    }
    return earliest;
  }

  @Override
  public void tidy(boolean anyCancelled) {
    if (anyCancelled) {
      queues.forEach(EventQueue::dropCancelled);
    }
  }

  @Override
  public void dropCancelled(int worker) {
    queue(worker).dropCancelled();
  }

  @Override
  public List<Task> drain() {
    List<Task> tasks = new ArrayList<>();
    queues.forEach(queue -> tasks.addAll(queue.drain()));
    return tasks;
  }

  /** Moves each task to the queue of the worker that should now run it. */
  void sendHome() {
    List<List<Task>> drained = queues.stream().map(EventQueue::drain).toList();
    for (int worker = 0; worker < drained.size(); worker++) {
      for (Task task : drained.get(worker)) {
        if (places) {
          mapping.place(task);
        }
        queue(destination(worker, task)).add(task);
      }
    }
  }

  /** About how many tasks it holds. */
  long size() {
    long size = 0;
    for (EventQueue<Task> queue : queues) {
      size += queue.size();
    }
    return size;
  }

  @Override
  public boolean areAllGone() {
    return queues.stream().allMatch(Task::areAllGone);
  }

  @Override
  public void dropAnchors(double now) {
    for (EventQueue<Task> queue : queues) {
      List<Task> due = new ArrayList<>();
      for (Task task = queue.peek(); task != null && task.time() <= now; task = queue.peek()) {
        queue.remove(task);
        due.add(task);
      }
      due.forEach(Task::dropAnchor);
      due.forEach(queue::add);
    }
  }
}
