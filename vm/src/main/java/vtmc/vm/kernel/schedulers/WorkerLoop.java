package vtmc.vm.kernel.schedulers;

import static java.util.Objects.requireNonNull;

import java.util.function.BooleanSupplier;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.RollingRounds;
import vtmc.vm.kernel.Rounds;
import vtmc.vm.kernel.RunAheadLimit;
import vtmc.vm.kernel.Worker;

/**
 * What one thread does: it runs tasks, and decides when a round is due.
 *
 * <p>A worker begins a round when it has used half of its quota, so that the round is over before
 * the quota is. It also does so for a worker that has been idle for a while, and by the clock, so
 * that slow tasks hold back neither output nor an interrupt. An idle worker waits at the barrier.
 * If all do, the round is a pause, since it then stops no one.
 */
@Contended
final class WorkerLoop {
  private static final long PATIENCE_NANOS = 100_000;
  private static final long LONGEST_ROUND_NANOS = 10_000_000;

  /** The part of its quota that a worker runs between hand-overs. */
  private static final int SENDS_PER_QUOTA = 32;

  /** While almost nothing is rolled back, hand-overs are this many times rarer. */
  private static final int CALM_FACTOR = 8;

  private final ThreadScheduler scheduler;
  private final RoundBarrier barrier;
  private final Rounds engine;
  private final @Nullable RollingRounds rolling;
  private final Worker worker;

  /** When this thread saw that others were waiting, or 0. */
  private long awaitedSince;

  /** When it last had a part in a round. */
  private long lastRound;

  private int batches;

  WorkerLoop(ThreadScheduler scheduler, RoundBarrier barrier, Rounds engine, Worker worker) {
    this.scheduler = scheduler;
    this.barrier = barrier;
    this.engine = engine;
    this.rolling = engine.rolling();
    this.worker = worker;
  }

  Worker worker() {
    return worker;
  }

  /** Takes part in a run until it is over. */
  void run() {
    long began = worker.clock().now();
    lastRound = System.nanoTime();
    try {
      while (!engine.isOver() && !barrier.isBroken()) {
        runBatch();
      }
    } catch (RuntimeException | Error e) {
      scheduler.abandon(e);
    }
    worker.clock().ran(began);
  }

  private void runBatch() {
    worker.release();
    for (int left = worker.limit().quota() / SENDS_PER_QUOTA; left >= 0; left--) {
      if (worker.hasMail()) {
        worker.receive();
      }
      if (!worker.runNext()) {
        idle();
        return;
      }
      takePart();
      roundIfDue();
      if (engine.isOver()) {
        return;
      }
    }
    if (++batches % CALM_FACTOR == 0 || !worker.isCalm()) {
      worker.send();
    }
    roundIfOverdue();
  }

  /** Comes from inside a long task. */
  void poll() {
    if (barrier.isBroken()) {
      throw new RoundBarrier.Broken();
    }
    takePart();
    // No round can move GVT while the oldest task runs.
    if (!requireNonNull(worker.running()).oldest) {
      roundIfDue();
    }
    roundIfOverdue();
  }

  private void roundIfDue() {
    RunAheadLimit limit = worker.limit();
    boolean due = 2 * limit.spent() >= limit.quota();
    if (rolling != null && (rolling.isPauseWanted() || (due && rolling.mayRoll()))) {
      round();
    } else if (barrier.isAwaited() && (hasKeptOthersWaiting() || due)) {
      round();
    }
  }

  private boolean hasKeptOthersWaiting() {
    long now = System.nanoTime();
    if (awaitedSince == 0) {
      awaitedSince = now;
      worker.send();
    }
    return now - awaitedSince > PATIENCE_NANOS;
  }

  private void roundIfOverdue() {
    if (System.nanoTime() - lastRound > LONGEST_ROUND_NANOS) {
      round();
    }
  }

  private void round() {
    if (engine.isOver()) {
      return;
    }
    if (rolling != null && rolling.begin()) {
      takePart();
    } else {
      pause();
    }
  }

  /** Does its shares of the rolling round, as far as that has come. */
  private void takePart() {
    if (rolling != null && rolling.awaits(worker)) {
      doShares(rolling);
    }
  }

  private void doShares(RollingRounds rounds) {
    try {
      do {
        rounds.takePart(worker);
      } while (rounds.awaits(worker));
    } catch (RuntimeException | Error e) {
      throw crash(e);
    }
    hadRound();
  }

  private void idle() {
    if (rolling != null && rolling.awaits(worker)) {
      doShares(rolling);
      return;
    }
    boolean wantsWork = !worker.limit().isExhausted();
    meet(() -> (wantsWork && worker.hasNews()) || (rolling != null && rolling.awaits(worker)));
  }

  /** Has all workers stop for a round, and waits until it is over. */
  void pause() {
    if (rolling != null) {
      rolling.askForPause();
    }
    meet(() -> false);
  }

  private void meet(BooleanSupplier leave) {
    worker.send();
    long since = worker.clock().busyNow();
    try {
      worker.release();
      scheduler.meet(engine, worker, leave);
      worker.clock().waited(since);
      worker.release();
    } catch (RuntimeException | Error e) {
      throw crash(e);
    }
    hadRound();
  }

  private void hadRound() {
    awaitedSince = 0;
    lastRound = System.nanoTime();
  }

  /** From inside a task, what went wrong would otherwise pass for the task's own fault. */
  private Error crash(Throwable cause) {
    scheduler.abandon(cause);
    return new RoundBarrier.Broken();
  }
}
