package vtmc.vm.interpreter.session;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.DirectProcessor;
import vtmc.vm.kernel.Engine;
import vtmc.vm.kernel.EngineCounts;
import vtmc.vm.kernel.Processor;
import vtmc.vm.kernel.SequentialEngine;
import vtmc.vm.kernel.Task;
import vtmc.vm.kernel.TaskRunner;
import vtmc.vm.kernel.Workload;

/**
 * The prompt's engine. It steps a {@link SequentialEngine} one task at a time, and asks a gate
 * before every move. While the gate holds a run up, other code may schedule tasks, or put the
 * engine back in an earlier state. It can also run again after a task has failed.
 */
final class GatedEngine implements Engine, DirectProcessor {
  /** What a run is about to do. */
  interface Gate {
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

  /** Replaced whenever the state is put back. */
  private volatile SequentialEngine sequential;

  private @Nullable Task latest;
  private double lastEvent = Double.NEGATIVE_INFINITY;

  GatedEngine(Gate gate, TaskRunner runner) {
    this.gate = gate;
    sequential = new SequentialEngine(new Workload(_ -> runner, null));
  }

  @Override
  public Ending run(double until) {
    boolean endless = until == Double.POSITIVE_INFINITY;
    boolean stopping = false;
    while (true) {
      Task next = stopping ? null : sequential.next();
      next = next != null && next.time() < until ? next : null;
      double now = now();
      double time = next != null ? next.time() : stopping || endless ? now : Math.max(now, until);
      if (gate.holds(next, time, until, stopping)) {
        continue;
      }
      if (next == null) {
        moveTo(time);
        return stopping ? Ending.STOPPED : endless ? Ending.EXHAUSTED : Ending.HORIZON;
      }
      latest = next;
      lastEvent = time;
      stopping = sequential.advance(until, 1) == Ending.STOPPED;
    }
  }

  /** The tasks that are still to run, in no order. */
  List<Task> tasks() {
    List<Task> tasks = sequential.handOver();
    sequential.takeOver(tasks, now());
    return tasks;
  }

  /** Gives what puts the engine back as it is now, once the handles of its {@link #tasks} are. */
  Runnable saved(List<Task> tasks) {
    long savedEvents = events();
    double savedNow = now();
    double savedLastEvent = lastEvent;
    return () -> {
      latest = null;
      lastEvent = savedLastEvent;
      sequential = sequential.emptyAt(savedEvents, savedNow);
      sequential.takeOver(tasks, savedNow);
    };
  }

  /** Lets go of all tasks. It does not list them first, since the heap may be full. */
  void forget() {
    latest = null;
    sequential = sequential.emptyAt(events(), now());
  }

  /** Moves the time on, but not past a pending task. */
  void moveTo(double time) {
    sequential.takeOver(List.of(), time);
  }

  /** How many tasks have run. */
  long events() {
    return sequential.events();
  }

  /** The time of the last of them, or minus infinity. */
  double lastEvent() {
    return lastEvent;
  }

  /** The task that runs or ran last, even between runs. */
  @Override
  public @Nullable Task oldest() {
    return latest;
  }

  @Override
  public double now() {
    return sequential.now();
  }

  @Override
  public EngineCounts counts() {
    return sequential.counts();
  }

  @Override
  public boolean isIdle() {
    return sequential.isIdle();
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
    return sequential.schedule(task);
  }

  @Override
  public void stop() {
    sequential.stop();
  }
}
