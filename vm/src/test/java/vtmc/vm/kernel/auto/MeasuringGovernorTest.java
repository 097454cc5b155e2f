package vtmc.vm.kernel.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plays runs against a made-up clock. Costs are nanoseconds an event, and times are seconds. */
class MeasuringGovernorTest {
  private static final double SECOND = 1e9;

  private long clock = 123_456_789;
  private long interpreted;
  private long events;
  private long undone;
  private long pending = 1000;
  private int switches;
  private boolean parallel;
  private MeasuringGovernor governor = governor(2);

  /** How long the threads' code must still run before it is compiled. */
  private double coldFor;

  /** How long it must run after that before the kernel is warm. */
  private double tepidFor;

  /** Rollbacks for each event that threads commit. */
  private int waste;

  private long executed;

  /** The uses of state that each execution logs. */
  private int uses;

  /** How many times slower the threads are until the kernel is warm. */
  private int tepid = 3;

  /** The events after which a run is over, and whether the governor can see them coming. */
  private long goal = Long.MAX_VALUE;

  private boolean endIsKnown;

  private MeasuringGovernor governor(int cores) {
    return new MeasuringGovernor(new ComputerTiming(cores, () -> clock, () -> interpreted));
  }

  /** Plays one run, and gives its time over what the better engine at each moment would take. */
  private double play(double seconds, DoubleUnaryOperator inOrder, DoubleUnaryOperator onThreads) {
    long start = clock;
    double best = 0;
    governor.resume(() -> endIsKnown ? (double) goal - (double) events : Double.POSITIVE_INFINITY);
    for (double time = 0;
        time < seconds && events < goal;
        time = (double) (clock - start) / SECOND) {
      double cost = (parallel ? onThreads : inOrder).applyAsDouble(time);
      boolean cold = parallel && coldFor > 0;
      boolean warming = parallel && !cold && tepidFor > 0;
      cost *= cold ? 20 : warming ? tepid : 1;
      long taken = parallel ? (long) Math.ceil(2e6 / cost) : governor.stride();
      double spent = (double) taken * cost;
      clock += (long) spent;
      events += taken;
      undone += parallel ? waste * taken : 0;
      tepidFor -= warming ? spent / SECOND : 0;
      best += (double) taken * Math.min(inOrder.applyAsDouble(time), onThreads.applyAsDouble(time));
      if (cold) {
        coldFor -= spent / SECOND;
        interpreted += (long) (spent / 200);
      }
      if (parallel) {
        executed += taken;
        governor.speculated(executed, executed * uses);
      }
      if (governor.wantsSwitch(events, undone, pending)) {
        clock += 100 * pending;
        parallel = !parallel;
        switches++;
        governor.switched(events);
      }
    }
    governor.suspend();
    return (double) (clock - start) / best;
  }

  /** As {@link #play}, for a run that takes so many seconds in order. */
  private double playWhole(double seconds, double inOrder, double onThreads) {
    goal = events + (long) (seconds * SECOND / inOrder);
    return play(Double.POSITIVE_INFINITY, _ -> inOrder, _ -> onThreads);
  }

  @ParameterizedTest
  @CsvSource({
    "1000, 100000",
    "1000, 3000",
    "1000, 1200",
    "1000, 1000",
    "1200, 1000",
    "10000, 5200",
    "1e7, 5.2e6",
    "1e7, 1.1e7",
    "50, 400"
  })
  void staysNearTheBetterEngine(double inOrder, double onThreads) {
    coldFor = 0.1;
    endIsKnown = true;

    assertThat(playWhole(20 * Math.max(1, inOrder / onThreads), inOrder, onThreads))
        .isLessThan(1.07);
  }

  /** It must first run long enough to pay for a trial. */
  @ParameterizedTest
  @CsvSource({"1000, 100000", "1000, 1200", "1200, 1000", "10000, 5200", "1e7, 5.2e6"})
  void aRunWithNoKnownEndComesAsNearLater(double inOrder, double onThreads) {
    coldFor = 0.1;

    assertThat(play(60, _ -> inOrder, _ -> onThreads)).isLessThan(1.07);
  }

  @Test
  void sitsOutTheKernelsWarmUpOnlyIfLittleIsRolledBack() {
    tepidFor = 1.2;
    endIsKnown = true;
    goal = 3_000_000;
    play(4, _ -> 10_000, _ -> 5_200);
    assertThat(parallel).isTrue();

    governor = governor(2);
    parallel = false;
    events = 0;
    waste = 1;
    assertThat(play(5, _ -> 10_000, _ -> 18_000)).isLessThan(1.06);
  }

  @Test
  void trialsFollowEachOtherCloselyUntilTheKernelIsWarm() {
    tepid = 10;
    tepidFor = 0.55;
    endIsKnown = true;
    goal = 500_000;
    play(5, _ -> 30_000, _ -> 18_000);

    assertThat(parallel).isTrue();
    assertThat(switches).isGreaterThan(10);
  }

  @Test
  void eventsThatMostlyUseStateAreNotWorthAWarmUp() {
    tepid = 10;
    tepidFor = 0.55;
    uses = 70;
    endIsKnown = true;

    assertThat(playWhole(15, 6000, 6000)).isLessThan(1.01);
    assertThat(switches).isPositive();
  }

  /** The slowest events are those of a small model on a busy computer, which do not seem cold. */
  @ParameterizedTest
  @CsvSource({"10000, true", "10000, false", "1.2e6, true", "1.2e6, false"})
  void aRunOfTwoSecondsNeverSwitches(double cost, boolean known) {
    endIsKnown = known;
    playWhole(2, cost, cost / 2);

    assertThat(switches).isZero();
  }

  @Test
  void aHorizonThatIsOnlyASafeguardIsNotBelieved() {
    endIsKnown = true;
    goal = 1_000_000_000;
    play(2, _ -> 10_000, _ -> 5_000);

    assertThat(switches).isZero();
  }

  @Test
  void aRunThatIsKnownToBeLongIsTriedSooner() {
    endIsKnown = true;
    goal = 1_000_000;
    play(1.5, _ -> 10_000, _ -> 5_000);

    assertThat(parallel).isTrue();
    assertThat(governor.isOnTrial()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1200, true", "2500, true", "2500, false", "20000, true", "20000, false"})
  void lostTrialsCostLittleOfAFewSeconds(double onThreads, boolean known) {
    endIsKnown = known;
    for (double seconds = 2; seconds <= 10; seconds += 0.5) {
      governor = governor(2);
      parallel = false;
      events = 0;
      assertThat(playWhole(seconds, 1000, onThreads)).as("%s s", seconds).isLessThan(1.03);
    }
    assertThat(switches).isPositive();
  }

  @Test
  void topLevelCodeIsNotCounted() {
    for (int run = 0; run < 40; run++) {
      play(0.01, _ -> 10_000, _ -> 5_000);
      clock += (long) SECOND;
    }
    assertThat(switches).isZero();

    for (int run = 0; run < 400; run++) {
      play(0.01, _ -> 10_000, _ -> 5_000);
    }
    assertThat(parallel).isTrue();
  }

  @Test
  void tinyEventsAndOneCoreGetNoTrial() {
    play(20, _ -> 100, _ -> 300);
    governor = governor(1);
    events = 0;
    play(20, _ -> 10_000, _ -> 11_000);

    assertThat(switches).isZero();
  }

  @Test
  void lostTrialsGrowRareOnceTheKernelIsWarm() {
    play(20, _ -> 1000, _ -> 5000);
    int early = switches;
    play(100, _ -> 1000, _ -> 5000);

    assertThat(early).isGreaterThan(4);
    assertThat(switches - early).isLessThan(early);
  }

  @Test
  void aLongHandoverWaitsUntilItIsAffordable() {
    pending = 10_000_000;

    assertThat(play(100, _ -> 1000, _ -> 5000)).isLessThan(1.05);
    assertThat(switches).isPositive();
  }

  @Test
  void followsAModelThatChanges() {
    DoubleUnaryOperator inOrder = time -> (int) (time / 20) % 2 == 0 ? 100 : 10_000;
    DoubleUnaryOperator onThreads = time -> (int) (time / 20) % 2 == 0 ? 400 : 5_200;

    assertThat(play(80, inOrder, onThreads)).isLessThan(1.07);
  }

  @Test
  void leavesThreadsThatStopPaying() {
    endIsKnown = true;
    goal = 5_000_000;

    assertThat(play(40, _ -> 10_000, time -> time < 20 ? 8_000 : 13_000)).isLessThan(1.07);
  }
}
