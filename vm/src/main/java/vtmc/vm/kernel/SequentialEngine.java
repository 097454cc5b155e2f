package vtmc.vm.kernel;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.vm.order.EventQueue;

/** Runs one task after another on current values only. It defines what a program means. */
public final class SequentialEngine implements Engine, DirectProcessor {
  /** A loop that returns now and then is compiled whole, and not only from the middle. */
  private static final int STRIDE = 1024;

  private final EventQueue<Task> pending = new EventQueue<>(Task::isGone);
  private final Workload workload;
  private @Nullable TaskRunner runner;
  private @Nullable Task current;
  private long scheduled;
  private long events;
  private double now;
  private boolean stopped;
  private volatile boolean interrupted;

  public SequentialEngine(Workload workload) {
    this.workload = workload;
  }

  @Override
  public Ending run(double until) {
    Ending ending = null;
    while (ending == null) {
      ending = advance(until, STRIDE);
    }
    return ending;
  }

  /** As {@link #run}, but gives null if the run is not over after taking this many tasks. */
  public @Nullable Ending advance(double until, int tasks) {
    Ending ending = take(until, tasks);
    if (ending != null) {
      current = null;
    }
    return ending;
  }

  private @Nullable Ending take(double until, int tasks) {
    if (runner == null) {
      runner = workload.runners().apply(this);
    }
    stopped = false;
    for (int left = tasks; !interrupted; left--) {
      if (left == 0) {
        return null;
      }
      Task task = pending.peek();
      if (task == null || task.time() >= until) {
        if (until == Double.POSITIVE_INFINITY) {
          return Ending.EXHAUSTED;
        }
        now = until;
        return Ending.HORIZON;
      }
      pending.remove(task);
      if (task.claim(null)) {
        execute(runner, task);
        if (stopped) {
          return Ending.STOPPED;
        }
      }
    }
    return Ending.INTERRUPTED;
  }

  private void execute(TaskRunner runner, Task task) {
    current = task;
    now = task.time();
    events++;
    try {
      Consumer<Task> trace = workload.trace();
      if (trace != null) {
        trace.accept(task);
      }
      runner.run(task);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      throw new TaskFailure(task, e);
    }
  }

  public long events() {
    return events;
  }

  /** About how many tasks are pending. */
  public long pending() {
    return pending.size();
  }

  /** The task that would run next, whatever its time, or null if there is none. */
  public @Nullable Task next() {
    return isIdle() ? null : pending.peek();
  }

  /**
   * An engine to use in place of this one, with no tasks, at the given count of events and time. It
   * numbers tasks on from this one, so a new task follows all that were ever pending here.
   */
  public SequentialEngine emptyAt(long eventCount, double time) {
    SequentialEngine empty = new SequentialEngine(workload);
    empty.scheduled = scheduled;
    empty.events = eventCount;
    empty.now = time;
    return empty;
  }

  /** Gives up all pending tasks, in no order. */
  public List<Task> handOver() {
    current = null;
    return pending.drain();
  }

  /** Goes on from where another engine has left off, with the tasks that it has handed over. */
  public void takeOver(List<Task> tasks, double time) {
    now = time;
    tasks.forEach(pending::add);
  }

  @Override
  public @Nullable Task oldest() {
    return current;
  }

  @Override
  public Processor topLevel() {
    return this;
  }

  @Override
  public double now() {
    return now;
  }

  @Override
  public boolean isIdle() {
    return Task.areAllGone(pending);
  }

  @Override
  public EngineCounts counts() {
    return EngineCounts.ofSequential(events);
  }

  @Override
  public void interrupt() {
    interrupted = true;
  }

  @Override
  public void close() {}

  @Override
  public Task schedule(Task task) {
    task.number(scheduled++);
    pending.add(task);
    return task;
  }

  @Override
  public void stop() {
    stopped = true;
  }
}
