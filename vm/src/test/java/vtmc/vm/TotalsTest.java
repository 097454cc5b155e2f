package vtmc.vm;

import static org.assertj.core.api.Assertions.assertThat;
import static vtmc.vm.ManyEngines.blamedOn;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers that many events add to and some read. */
class TotalsTest {
  private static final String MODEL =
      """
      var count = 0
      var money = 0.0
      let cases = Counter("cases")
      entity Agent(id: int) {
          var seen = 0.0
          event act(left: int) {
              let step = randint(-2..=2)
              count += step
              money -= step * 0.1
              cases.add(step)
              CODE
              if left > 0 { schedule agents[randint(0..16)].act(left - 1) after exponential(1) }
          }
      }
      let agents = [Agent(id) for id in 0..16]
      for agent in agents { schedule agent.act(25) }
      run until 10
      count += 3
      cases.add(-2)
      run
      print("{count} {money} {[agent.seen for agent in agents]}")
      """;

  private static List<Results> agree(String code, Jit jit) throws Exception {
    return ManyEngines.agree(MODEL.replace("CODE", code), jit);
  }

  @ParameterizedTest
  @ValueSource(strings = {"count", "money", "cases.value()"})
  void aReaderOfTheValueIsRepaired(String total) throws Exception {
    String code = "if id < 4 { seen = seen / 2 + " + total + " }";

    assertThat(blamedOn(total.substring(0, 5), agree(code, Jit.ALWAYS))).isPositive();
    assertThat(blamedOn(total.substring(0, 5), agree(code, Jit.OFF))).isPositive();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "count > 2",
        "count >= 2",
        "2 < count",
        "2 >= count",
        "count < 1.5",
        "count <= -2.0",
        "-2.0 <= count",
        "money > 0",
        "money >= 0",
        "0.25 > money",
        "cases.value() > id - 8",
        "1.5 <= cases.value()",
        "count > cases.value() - 1 + money"
      })
  void aComparisonIsRepairedWhenItsOutcomeChanges(String test) throws Exception {
    List<Results> runs = agree("if " + test + " { seen += 1 }", Jit.ALWAYS);

    assertThat(blamedOn("count", runs) + blamedOn("money", runs)).isPositive();
  }

  @Test
  void aComparisonWhoseOutcomeStaysIsNeverUndone() throws Exception {
    List<Results> runs =
        agree(
            "if count < 1000 and money > -1e3 and cases.value() <= 999.5 { seen += 1 }",
            Jit.ALWAYS);

    assertThat(blamedOn("count", runs) + blamedOn("money", runs)).isZero();
    assertThat(ManyEngines.rollbacks(runs)).isPositive();
    for (Results run : runs) {
      // Only the first read of the counter waits.
      assertThat(run.waits().stream().mapToLong(Results.Wait::count).sum()).isLessThan(16);
    }
  }

  @Test
  void aResetReachesTheReadersOfACounter() throws Exception {
    String code = "seen += cases.value()\nif id == 3 and left % 4 == 0 { reset_stats() }";

    assertThat(blamedOn("cases", agree(code, Jit.ALWAYS))).isPositive();
  }

  @Test
  void anOverflowComesAtItsOwnEvent() throws Exception {
    List<Results> runs = agree("count += 1 << 56\nif count > 5 { print(now) }", Jit.ALWAYS);

    assertThat(runs).allSatisfy(run -> assertThat(run.error().message()).contains("overflow"));
    assertThat(ManyEngines.rollbacks(runs)).isPositive();
  }

  @Test
  void aVariableThatAnEventSetsIsNoTotal() throws Exception {
    assertThat(blamedOn("count", agree("if count > 3 { count = 0 }", Jit.ALWAYS))).isPositive();
  }
}
