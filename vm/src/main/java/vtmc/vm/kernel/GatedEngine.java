package vtmc.vm.kernel;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.vm.order.EventQueue;

/**
 * Runs tasks in the order of {@link SequentialEngine}, and asks a gate before every move. While the
 * gate holds a run up, other code may schedule tasks, or put the engine back in an earlier state.
 * It can also run again after a task has failed.
 */
public final class GatedEngine implements Engine, DirectProcessor {
  /** What a run is about to do. */
  public interface Gate {
    /**
     * Gives true if it has held the run up, which then looks anew at what to do.
     *
     * @param next the task to run, or null if the run is to end
     * @param time what the time will then be
     * @param until the run's horizon
     * @param stopping whether the run is to end because its last task said so
     */
    boolean holds(@Nullable Task next, double time, double until, boolean stopping);
  }

  private final Gate gate;
  private EventQueue<Task> pending = new EventQueue<>(Task::isGone);
  private TaskRunner runner = _ -> {};
  private @Nullable Task current;

  /** It never goes back, so a new task follows all that are pending in any state. */
  private long scheduled;

  private long events;
  private double now;
  private double lastEvent = Double.NEGATIVE_INFINITY;
  private boolean stopped;

  public GatedEngine(Gate gate) {
    this.gate = gate;
  }

  /** Comes before the first run. */
  public void use(TaskRunner tasks) {
    runner = tasks;
  }

  @Override
  public Ending run(double until) {
    boolean endless = until == Double.POSITIVE_INFINITY;
    boolean stopping = false;
    while (true) {
      Task next = stopping || isIdle() ? null : pending.peek();
      next = next != null && next.time() < until ? next : null;
      double time = next != null ? next.time() : stopping || endless ? now : Math.max(now, until);
      if (gate.holds(next, time, until, stopping)) {
        continue;
      }
      now = time;
      if (next == null) {
        return stopping ? Ending.STOPPED : endless ? Ending.EXHAUSTED : Ending.HORIZON;
      }
      stopping = runNext();
    }
  }

  /** Gives whether the task has stopped the run. */
  private boolean runNext() {
    Task task = requireNonNull(pending.peek());
    pending.remove(task);
    task.claim(null);
    current = task;
    lastEvent = now;
    events++;
    stopped = false;
    try {
      runner.run(task);
    } catch (RuntimeException e) {
      throw new TaskFailure(task, e);
    }
    return stopped;
  }

  /** The tasks that are still to run, in no order. */
  public List<Task> tasks() {
    List<Task> tasks = pending.drain();
    tasks.forEach(pending::add);
    return tasks;
  }

  /** Gives what puts the engine back as it is now, once the handles of its {@link #tasks} are. */
  public Runnable saved(List<Task> tasks) {
    long savedEvents = events;
    double savedNow = now;
    double savedLastEvent = lastEvent;
    return () -> {
      forget();
      tasks.forEach(pending::add);
      events = savedEvents;
      now = savedNow;
      lastEvent = savedLastEvent;
    };
  }

  /** Lets go of all tasks. */
  public void forget() {
    current = null;
    pending = new EventQueue<>(Task::isGone);
  }

  /** Moves the time on, but not past a pending task. */
  public void moveTo(double time) {
    now = time;
  }

  /** How many tasks have run. */
  public long events() {
    return events;
  }

  /** The time of the last of them, or minus infinity. */
  public double lastEvent() {
    return lastEvent;
  }

  /** The task that runs or ran last, even between runs. */
  @Override
  public @Nullable Task oldest() {
    return current;
  }

  @Override
  public double now() {
    return now;
  }

  @Override
  public EngineCounts counts() {
    return EngineCounts.ofSequential(events);
  }

  @Override
  public boolean isIdle() {
    return Task.areAllGone(pending);
  }

  /** It is for the gate to heed interrupts. */
  @Override
  public void interrupt() {}

  @Override
  public void close() {}

  @Override
  public Processor topLevel() {
    return this;
  }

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
