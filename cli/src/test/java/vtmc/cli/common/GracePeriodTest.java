package vtmc.cli.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

/** The clocks are the test's own, and no time passes. */
class GracePeriodTest {
  private static final int NEVER = 10_000;

  private final Map<Long, Long> cpu = new HashMap<>(Map.of(0L, 0L));
  private long wall;
  private long events;
  private boolean runnable = true;
  private int ticks;

  @Test
  void anEndlessLoopUsesItUp() {
    assertThat(ticksUntilOver(() -> pass(100, 100))).isEqualTo(7);
  }

  @Test
  void soDoesBlockedCode() {
    runnable = false;
    assertThat(ticksUntilOver(() -> pass(100, 0))).isEqualTo(7);
  }

  @Test
  void waitingForACoreDoesNot() {
    assertThat(ticksUntilOver(() -> pass(100, 0))).isEqualTo(NEVER);
    assertThat(ticksUntilOver(() -> pass(100, 1))).isEqualTo(700);
  }

  @Test
  void aPauseOfTheProcessCostsAtMostATick() {
    runnable = false;
    assertThat(ticksUntilOver(() -> pass(60_000, 0))).isEqualTo(7);
  }

  @Test
  void manyWorkersUseItUpNoSoonerThanOne() {
    startThreads(64);
    assertThat(ticksUntilOver(() -> pass(100, 10))).isEqualTo(70);
  }

  @Test
  void aCommitStartsItAgain() {
    Runnable tick =
        () -> {
          pass(100, 100);
          events += ticks == 6 ? 1 : 0;
        };
    assertThat(ticksUntilOver(tick)).isEqualTo(6 + 7);
  }

  @Test
  void soDoesEachWorkerThatEnds() {
    startThreads(20);
    Runnable tick =
        () -> {
          pass(100, 100);
          cpu.remove((long) ticks);
        };
    assertThat(ticksUntilOver(tick)).isEqualTo(20 + 7);
  }

  @Test
  void aThreadThatComesAndGoesDoesNot() {
    Runnable tick =
        () -> {
          pass(100, 100);
          cpu.compute(1L, (_, time) -> time == null ? 0L : null);
        };
    assertThat(ticksUntilOver(tick)).isEqualTo(7);
  }

  @Test
  void theProcessWaitsForAStarvedCommand() {
    ShutdownWait.await(starvedFor(500), grace(), () -> false);
    assertThat(ticks).isEqualTo(500);
  }

  @Test
  void butNotAfterASecondSignal() {
    ShutdownWait.await(starvedFor(500), grace(), () -> ticks > 20);
    assertThat(ticks).isEqualTo(20 + ShutdownWait.LAST_TICKS);
  }

  @Test
  void norForABlockedOne() {
    runnable = false;
    ShutdownWait.await(starvedFor(500), grace(), () -> false);
    assertThat(ticks).isEqualTo(7);
  }

  private BooleanSupplier starvedFor(int count) {
    return () -> {
      pass(100, 0);
      return ticks == count;
    };
  }

  private GracePeriod grace() {
    return new GracePeriod(
        RunWatcher.GRACE, () -> events, () -> new ThreadSample(wall, Map.copyOf(cpu), runnable));
  }

  private int ticksUntilOver(Runnable tick) {
    ticks = 0;
    GracePeriod grace = grace();
    do {
      tick.run();
    } while (ticks < NEVER && !grace.isOver());
    return ticks;
  }

  private void startThreads(int count) {
    for (long id = 1; id <= count; id++) {
      cpu.put(id, 0L);
    }
  }

  /** One tick, in which each thread has so much processor time. */
  private void pass(long wallMillis, long cpuMillis) {
    ticks++;
    wall += Duration.ofMillis(wallMillis).toNanos();
    cpu.replaceAll((_, time) -> time + Duration.ofMillis(cpuMillis).toNanos());
  }
}
