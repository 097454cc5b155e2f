package vtmc.vm.kernel.schedulers;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Engine;
import vtmc.vm.kernel.Processor;
import vtmc.vm.kernel.Rounds;
import vtmc.vm.kernel.RunAheadLimit;
import vtmc.vm.kernel.Scheduler;
import vtmc.vm.kernel.Worker;
import vtmc.vm.kernel.WorkerClock;
import vtmc.vm.memory.Ownership;
import vtmc.vm.memory.SpaceTimeMemory;
import vtmc.vm.memory.VersionedMemory;

/**
 * Gives each worker a thread. A worker that may run nothing asks for a round, and the busy ones
 * join it once they have done a fair share of their quota or have kept it waiting for a while.
 * Rounds also come by the clock, so that slow tasks hold back neither output nor an interrupt.
 */
public final class ThreadScheduler implements Scheduler {
  private static final int REACH = 1024;
  private static final long PATIENCE_NANOS = 100_000;

  private static final long LONGEST_ROUND_NANOS = 10_000_000;

  /** The workers' rooms together are this part of the heap. */
  private static final int PARTS_OF_HEAP = 16;

  /** Below this much to commit, waking others to help costs more than it saves. */
  private static final int WORTH_SHARING = 128;

  /** The part of its quota that a worker runs between hand-overs. */
  private static final int SENDS_PER_QUOTA = 32;

  /** While almost nothing is rolled back, hand-overs are this many times rarer. */
  private static final int CALM_FACTOR = 8;

  private final int threads;
  private final int room;
  private final boolean ownCores;
  private final RoundBarrier barrier;
  private final @Nullable Ownership ownership;

  /** All threads pass it at the end of a run, and again at the start of the next. */
  private final Phaser gate;

  private final AtomicReference<@Nullable Throwable> crash = new AtomicReference<>();
  private final List<WorkerLoop> loops = new ArrayList<>();

  private BooleanSupplier ready = () -> true;

  /** Whether there are threads beside the caller's. It is set before the first of them starts. */
  private boolean started;

  /** Whether the round under way is shared among the threads. */
  private boolean sharing;

  /** When the last round ended. */
  private long resumedAt;

  /** Whether it has enough work for that, whether or not there are cores to share it. */
  private boolean worthSharing;

  private int leader;

  /**
   * Makes a scheduler for a heap of at most {@code heap} bytes.
   *
   * @param limits those of its owned memory, or null for space-time memory alone
   */
  public ThreadScheduler(int threads, long heap, Ownership.@Nullable Limits limits) {
    this.ownership = limits == null ? null : new Ownership(threads, limits, new Couriers());
    this.threads = threads;
    this.room = Math.clamp(heap / PARTS_OF_HEAP / threads, 1, MOST_ROOM);
    this.ownCores = threads <= Runtime.getRuntime().availableProcessors();
    this.barrier = new RoundBarrier(threads, ownCores);
    this.gate = new Phaser(threads);
  }

  @Override
  public int workers() {
    return threads;
  }

  @Override
  public int reach() {
    return REACH;
  }

  @Override
  public int room() {
    return room;
  }

  @Override
  public VersionedMemory memoryOf(Worker worker) {
    return ownership == null ? new SpaceTimeMemory(threads) : ownership.join(worker.id(), worker);
  }

  @Override
  public @Nullable Ownership ownership() {
    return ownership;
  }

  @Override
  public boolean hasThreads() {
    return true;
  }

  @Override
  public Worker leader(List<Worker> workers) {
    return workers.get(leader);
  }

  @Override
  public void awaitRound(Worker worker) {
    loops.get(worker.id()).join(false);
  }

  @Override
  public void backOff(Worker worker, int times) {
    long since = worker.clock().busyNow();
    barrier.pause(times);
    worker.clock().waited(since);
  }

  @Override
  public void drive(Rounds engine) {
    if (loops.isEmpty()) {
      engine.workers().forEach(worker -> loops.add(new WorkerLoop(engine, worker)));
    }
    resumedAt = System.nanoTime();
    if (started) {
      loops.getFirst().runOnce();
    } else {
      startThreadsIfReady();
      loops.getFirst().work();
    }
    switch (crash.get()) {
      case null -> {}
      case Error error -> throw error;
      case Throwable other -> throw new IllegalStateException(other);
    }
  }

  @Override
  public void startThreadsWhen(BooleanSupplier ready) {
    this.ready = ready;
  }

  /** The new threads join the run that is under way. */
  private void startThreadsIfReady() {
    started = ready.getAsBoolean();
    if (started) {
      for (WorkerLoop loop : loops.subList(1, threads)) {
        Thread.ofPlatform()
            .name("worker " + loop.worker.id())
            .daemon()
            .stackSize(Engine.STACK_SIZE)
            .start(loop::serve);
      }
    }
  }

  @Override
  public void poll(Worker worker) {
    // Turns add up from task to task, so the first poll may come in one that is about to end.
    if (worker.polls() * Processor.POLL_INTERVAL > Processor.THREAD_POLL_INTERVAL) {
      worker.attend();
      loops.get(worker.id()).poll();
    }
  }

  @Override
  public int pollInterval() {
    return Processor.THREAD_POLL_INTERVAL;
  }

  @Override
  public void forEach(List<Worker> workers, Consumer<Worker> stage) {
    WorkerClock clock = leader(workers).clock();
    long since = clock.busyNow();
    if (sharing) {
      barrier.share(id -> doShare(workers.get(id), stage));
      clock.waited(since);
    } else {
      workers.forEach(stage);
      if (worthSharing) {
        clock.keptBooks(since, false);
      }
    }
  }

  private static void doShare(Worker worker, Consumer<Worker> stage) {
    long since = worker.clock().busyNow();
    stage.accept(worker);
    worker.clock().keptBooks(since, false);
  }

  @Override
  public void close() {
    gate.forceTermination();
  }

  private void abandon(Throwable cause) {
    crash.compareAndSet(null, cause);
    barrier.breakUp();
  }

  private final class Couriers implements Ownership.Couriers {
    @Override
    public void ring(int worker) {
      barrier.wake(worker);
    }

    @Override
    public void pause(int worker, int times) {
      backOff(loops.get(worker).worker, times);
    }

    @Override
    public Error abandon(Error cause) {
      ThreadScheduler.this.abandon(cause);
      return new RoundBarrier.Broken();
    }
  }

  /** The loop of one thread. */
  @Contended
  private final class WorkerLoop {
    private final Rounds engine;
    private final Worker worker;

    /** When this thread saw that others were waiting, or 0. */
    private long awaitedSince;

    private int batches;

    WorkerLoop(Rounds engine, Worker worker) {
      this.engine = engine;
      this.worker = worker;
    }

    void serve() {
      work();
      while (!gate.isTerminated()) {
        runOnce();
      }
    }

    void runOnce() {
      if (gate.arriveAndAwaitAdvance() >= 0) {
        work();
      }
    }

    /** Takes part in a run until it is over. */
    void work() {
      long began = worker.clock().now();
      try {
        while (!engine.isOver() && crash.get() == null) {
          runBatch();
        }
      } catch (RuntimeException | Error e) {
        abandon(e);
      }
      worker.clock().ran(began);
      if (started) {
        gate.arriveAndAwaitAdvance();
      }
    }

    private void runBatch() {
      worker.release();
      RunAheadLimit limit = worker.limit();
      for (int left = limit.quota() / SENDS_PER_QUOTA; left >= 0; left--) {
        if (worker.hasMail()) {
          worker.receive();
        }
        if (!worker.runNext()) {
          join(true);
          return;
        }
        joinIfDue();
        if (engine.isOver()) {
          return;
        }
      }
      if (++batches % CALM_FACTOR == 0 || !worker.isCalm()) {
        worker.send();
      }
      joinIfOverdue();
    }

    void poll() {
      // No round can move GVT while the oldest task runs.
      if (!requireNonNull(worker.running()).oldest) {
        joinIfDue();
      }
      joinIfOverdue();
    }

    private void joinIfOverdue() {
      if (System.nanoTime() - resumedAt > LONGEST_ROUND_NANOS && !engine.isOver()) {
        join(false);
      }
    }

    private void joinIfDue() {
      if (!barrier.isAwaited() || engine.isOver()) {
        return;
      }
      long now = System.nanoTime();
      if (awaitedSince == 0) {
        awaitedSince = now;
        worker.send();
      }
      RunAheadLimit limit = worker.limit();
      if (2 * limit.spent() >= limit.quota() || now - awaitedSince > PATIENCE_NANOS) {
        join(false);
      }
    }

    private void join(boolean idle) {
      worker.send();
      awaitedSince = 0;
      boolean wantsWork = idle && !worker.limit().isExhausted();
      long since = worker.clock().busyNow();
      try {
        worker.release();
        if (started) {
          barrier.meet(worker.id(), this::lead, worker::serve, () -> wantsWork && worker.hasNews());
        } else {
          leadAlone();
        }
        worker.clock().waited(since);
        worker.release();
      } catch (RuntimeException | Error e) {
        // From inside a task this would otherwise pass for the task's own fault.
        abandon(e);
        throw new RoundBarrier.Broken();
      }
    }

    private void leadAlone() {
      lead();
      if (!engine.isOver()) {
        startThreadsIfReady();
      }
    }

    private void lead() {
      int finished = 0;
      for (Worker other : engine.workers()) {
        finished += other.history().size();
      }
      long since = worker.clock().busyNow();
      leader = worker.id();
      worthSharing = finished >= WORTH_SHARING;
      sharing = started && ownCores && worthSharing;
      engine.round();
      sharing = false;
      worthSharing = false;
      leader = 0;
      worker.clock().keptBooks(since, true);
      resumedAt = System.nanoTime();
    }
  }
}
