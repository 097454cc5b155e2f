package vtmc.vm.kernel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.Abort;
import vtmc.vm.memory.Memory;
import vtmc.vm.memory.VersionedMemory;

/**
 * A worker's processor: runs one attempt at a time and holds what it does, so that nothing but its
 * writes is seen before it finishes.
 */
final class Execution implements Processor {
  /**
   * A task with more children or effects than this may be a runaway, so it has to be the oldest.
   */
  private static final int MOST_HELD = 1 << 16;

  private final Worker worker;
  private final Scheduler scheduler;
  private final Workload workload;
  private final VersionedMemory memory;
  private final List<Task> children = new ArrayList<>();
  private final List<Effect> effects = new ArrayList<>();
  private @Nullable Runner runner;
  private @Nullable Attempt attempt;
  private long polls;

  /** Steps by the number of workers, so that no two children anywhere get the same place. */
  private long place;

  private final int stride;

  Execution(Worker worker, Scheduler scheduler, Workload workload, VersionedMemory memory) {
    this.worker = worker;
    this.scheduler = scheduler;
    this.workload = workload;
    this.memory = memory;
    this.place = worker.id();
    this.stride = scheduler.workers();
  }

  /** How often the running attempt has polled. */
  long polls() {
    return polls;
  }

  /** Runs an attempt to its end, its fault or its abort. */
  void run(Attempt begun) {
    if (runner == null) {
      runner = workload.runners().apply(this);
    }
    attempt = begun;
    polls = 0;
    memory.begin(begun);
    try {
      begun.claimed = begun.task.claim(memory);
      if (begun.claimed) {
        runner.run(begun.task);
      }
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      begun.fault = e;
    }
    attempt = null;
    if (begun.isLive()) {
      begun.children = children.toArray(Attempt.NO_TASKS);
      if (!effects.isEmpty()) {
        begun.effects = effects.toArray(Attempt.NO_EFFECTS);
      }
    }
    children.clear();
    effects.clear();
  }

  @Override
  public Memory memory() {
    return memory;
  }

  @Override
  public void schedule(Task task) {
    place += stride;
    task.descendFrom(live().task, place);
    children.add(task);
    if (children.size() == MOST_HELD) {
      awaitOldest();
    }
  }

  @Override
  public void emit(Effect effect) {
    effects.add(effect);
    if (live().oldest || effects.size() == MOST_HELD) {
      awaitOldest();
    }
  }

  @Override
  public void awaitOldest() {
    Attempt running = live();
    if (!running.oldest) {
      running.task.needsOldest = true;
      running.doom();
      throw new Abort();
    }
    try {
      for (int i = 0; i < effects.size(); i++) {
        effects.get(i).release();
      }
    } finally {
      effects.clear();
    }
  }

  @Override
  public void hold(long bytes) {
    live().hold(bytes);
    live();
  }

  @Override
  public void stop() {
    live().stops = true;
  }

  @Override
  public void poll() {
    polls++;
    scheduler.poll(worker);
    if (live().oldest) {
      awaitOldest();
    }
  }

  @Override
  public Meter meter() {
    return scheduler.meterOf(worker);
  }

  private Attempt live() {
    Attempt running = requireNonNull(attempt);
    if (!running.isLive()) {
      throw new Abort();
    }
    return running;
  }
}
