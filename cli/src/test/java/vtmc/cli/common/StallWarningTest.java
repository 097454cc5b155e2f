package vtmc.cli.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import vtmc.vm.EarliestEvent;

class StallWarningTest {
  private static List<String> warnings(LongFunction<EarliestEvent> atTick) {
    StallWarning stall = new StallWarning();
    return LongStream.range(0, 5 * StallWarning.TICKS)
        .mapToObj(tick -> stall.tick(Optional.ofNullable(atTick.apply(tick))))
        .flatMap(Optional::stream)
        .toList();
  }

  private static EarliestEvent at(double time, long events) {
    return new EarliestEvent(time, "the event `ping`", null, events);
  }

  @Test
  void namesAnEventThatDoesNotEnd() {
    assertThat(warnings(tick -> at(2.5, Math.min(tick, 3))))
        .containsExactly(
            """
            warning: the run has been at time 2.5 for 10 seconds
               = the event `ping` is still running
               = it may be in an endless loop
            """);
  }

  @Test
  void namesOneOfEndlessEvents() {
    assertThat(warnings(tick -> at(0, 7 + 1000 * tick)))
        .containsExactly(
            """
            warning: the run has been at time 0.0 for 10 seconds
               = 100,000 events ran meanwhile, and now it is the turn of the event `ping`
               = events that schedule each other with no delay keep time from moving on
            """);
  }

  @Test
  void saysNothingWhileTimeMovesOrTopLevelCodeRuns() {
    assertThat(warnings(tick -> at((double) Math.floorDiv(tick, StallWarning.TICKS), tick)))
        .isEmpty();
    assertThat(warnings(tick -> tick % StallWarning.TICKS == 0 ? null : at(0, tick))).isEmpty();
  }
}
