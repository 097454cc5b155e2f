package vtmc.cli.common;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jline.utils.Signals;

/** Keeps the process alive after a signal, so that the command can write what it has. */
public final class ShutdownWait {
  /** Longer than a run's grace, which leaves a command time to say that it has abandoned one. */
  private static final Duration GRACE = RunWatcher.GRACE.plusMillis(800);

  /** What a second signal leaves. It is not 0, since many users press Ctrl-C twice from habit. */
  static final int LAST_TICKS = 5;

  private ShutdownWait() {}

  /** Returns when the command has finished or is stuck, or soon after a second signal. */
  public static void await(CountDownLatch finished) {
    if (tick(finished)) {
      return;
    }
    // The JVM's own handler ignores a signal that comes during shutdown.
    AtomicBoolean signalled = new AtomicBoolean();
    Signals.register("INT", () -> signalled.set(true));
    Signals.register("TERM", () -> signalled.set(true));
    await(() -> tick(finished), new GracePeriod(GRACE, () -> 0), signalled::get);
  }

  /**
   * The same, with the clocks given.
   *
   * @param tick waits for up to a tick, and gives whether the command has finished
   */
  static void await(BooleanSupplier tick, GracePeriod grace, BooleanSupplier signalledAgain) {
    int ticksLeft = LAST_TICKS;
    while (ticksLeft > 0 && !tick.getAsBoolean() && !grace.isOver()) {
      if (signalledAgain.getAsBoolean()) {
        ticksLeft--;
      }
    }
  }

  private static boolean tick(CountDownLatch finished) {
    try {
      return finished.await(RunWatcher.TICK.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
      return true;
    }
  }
}
