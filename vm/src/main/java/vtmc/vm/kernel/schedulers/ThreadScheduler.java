package vtmc.vm.kernel.schedulers;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Engine;
import vtmc.vm.kernel.Processor;
import vtmc.vm.kernel.Rounds;
import vtmc.vm.kernel.Scheduler;
import vtmc.vm.kernel.Worker;
import vtmc.vm.kernel.WorkerClock;
import vtmc.vm.memory.Ownership;
import vtmc.vm.memory.SpaceTimeMemory;
import vtmc.vm.memory.VersionedMemory;

/** Gives each worker a thread, which runs a {@link WorkerLoop}, and leads their pauses. */
public final class ThreadScheduler implements Scheduler {
  private static final int REACH = 1024;

  /** The workers' rooms together are this part of the heap. */
  private static final int PARTS_OF_HEAP = 16;

  /** Below this much to commit, waking others to help costs more than it saves. */
  private static final int WORTH_SHARING = 128;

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

  /** Whether the pause under way is shared among the threads. */
  private boolean sharing;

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
  public void awaitPause(Worker worker) {
    loops.get(worker.id()).pause();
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
      engine.workers().forEach(worker -> loops.add(new WorkerLoop(this, barrier, engine, worker)));
    }
    if (started) {
      runOnce(loops.getFirst());
    } else {
      startThreadsIfReady();
      work(loops.getFirst());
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
            .name("worker " + loop.worker().id())
            .daemon()
            .stackSize(Engine.STACK_SIZE)
            .start(() -> serve(loop));
      }
    }
  }

  private void serve(WorkerLoop loop) {
    work(loop);
    while (!gate.isTerminated()) {
      runOnce(loop);
    }
  }

  private void runOnce(WorkerLoop loop) {
    if (gate.arriveAndAwaitAdvance() >= 0) {
      work(loop);
    }
  }

  private void work(WorkerLoop loop) {
    loop.run();
    if (started) {
      gate.arriveAndAwaitAdvance();
    }
  }

  /**
   * Has a worker wait for a pause, which it leads if it is the last to come.
   *
   * @param leave says that it has something better to do
   */
  void meet(Rounds engine, Worker worker, BooleanSupplier leave) {
    if (started) {
      barrier.meet(worker.id(), () -> lead(engine, worker), worker::serve, leave);
      return;
    }
    lead(engine, worker);
    if (!engine.isOver()) {
      startThreadsIfReady();
    }
  }

  private void lead(Rounds engine, Worker worker) {
    int finished = 0;
    for (Worker other : engine.workers()) {
      finished += other.history().size();
    }
    long since = worker.clock().busyNow();
    leader = worker.id();
    worthSharing = finished >= WORTH_SHARING;
    sharing = started && ownCores && worthSharing;
    engine.pause();
    sharing = false;
    worthSharing = false;
    leader = 0;
    worker.clock().keptBooks(since, true);
  }

  @Override
  public void stageBegun() {
    barrier.wakeAll();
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

  /** Ends the run for all threads, since one has died. */
  void abandon(Throwable cause) {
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
      backOff(loops.get(worker).worker(), times);
    }

    @Override
    public Error abandon(Error cause) {
      ThreadScheduler.this.abandon(cause);
      return new RoundBarrier.Broken();
    }
  }
}
