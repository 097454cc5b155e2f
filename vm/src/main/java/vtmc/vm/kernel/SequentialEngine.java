package vtmc.vm.kernel;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.Memory;
import vtmc.vm.order.EventQueue;

/** Runs one task after another on current values only. It defines what a program means. */
public final class SequentialEngine implements Engine, Processor {
  private final EventQueue<Task> pending = new EventQueue<>(Task.class, Task::isGone);
  private final Workload workload;
  private @Nullable Runner runner;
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
    if (runner == null) {
      runner = workload.runners().apply(this);
    }
    stopped = false;
    while (!interrupted) {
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

  private void execute(Runner runner, Task task) {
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
  public Counts counts() {
    return new Counts(events, events, 0, 0, 0, 0);
  }

  @Override
  public void interrupt() {
    interrupted = true;
  }

  @Override
  public void close() {}

  @Override
  public @Nullable Memory memory() {
    return null;
  }

  @Override
  public Task schedule(Task task) {
    task.number(scheduled++);
    pending.add(task);
    return task;
  }

  @Override
  public void emit(Effect effect) {
    effect.release();
  }

  @Override
  public void awaitOldest() {}

  @Override
  public void stop() {
    stopped = true;
  }

  @Override
  public void poll() {}
}
