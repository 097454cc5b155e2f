package vtmc.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Each worker releases the effects on its own statistics, apart from all others. */
class ReleasesTest {
  private static final String MODEL =
      """
      let all = Tally("all")
      let big = Counter("big")
      var turn = 0
      entity Site(id: int) {
          let own = Tally("own{id}")
          let load = Level("load{id}")
          event work(left: int) {
              turn = (turn + id) % 5
              own.add(random() + turn)
              CODE
              load.add(1)
              all.add(now)
              if left > 0 { schedule work(left - 1) after exponential(1) }
          }
      }
      let sites = [Site(id) for id in 0..12]
      for site in sites { schedule site.work(30) after random() }
      run
      """;

  private static List<Results> agree(String code) throws Exception {
    List<Results> runs = ManyEngines.agree(MODEL.replace("CODE", code), Jit.ALWAYS);
    assertThat(ManyEngines.rollbacks(runs)).isPositive();
    return runs;
  }

  @Test
  void aStatisticThatOthersComeToUseKeepsItsOrder() throws Exception {
    agree("if left < 15 { sites[(id + 6) % 12].own.add(now) }");
  }

  @Test
  void anEffectThatFailsCutsOffThoseOfAllWorkers() throws Exception {
    assertThat(agree("big.add(1 << 56)")).allMatch(run -> run.error() != null);
  }

  @Test
  void aReaderAndAResetSeeWhatAllWorkersHaveCommitted() throws Exception {
    agree("if left % 9 == id { print(sites[11 - id].load.mean()); reset_stats() }");
  }

  @Test
  void aStatisticWithNoNameStartsBeforeItIsUsed() throws Exception {
    agree(
        "let level = Level(initial: 2)\nlet n = Counter()\nlevel.add(1)\nn.add(left)\nif left == id { print(\"{level.max()} {n.value()}\") }");
  }
}
