package vtmc.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import vtmc.compiler.program.Program;
import vtmc.vm.kernel.Counts;
import vtmc.vm.machine.Hardware;

/** Generated models come to the same under every engine. {@code -Dprograms=N} tries more. */
class RandomProgramsTest {
  private static final int PROGRAMS = Integer.getInteger("programs", 25);

  private long failures;
  private Counts total = new Counts(0, 0, 0, 0, 0, 0);

  @Test
  @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void everyEngineGivesTheSequentialResult() throws Exception {
    for (int seed = 0; seed < PROGRAMS; seed++) {
      String text = RandomProgram.of(seed);
      Program program = Models.compile(text);
      List<String> expected = observe(program, Models.SEQUENTIAL);
      for (EngineChoice engine :
          List.of(
              new EngineChoice.Optimistic(2),
              new EngineChoice.Seeded(seed),
              new EngineChoice.Seeded(seed + 1_000_000L),
              new EngineChoice.Timed(Hardware.of(2 << (seed % 3), Map.of())))) {
        assertThat(observe(program, engine))
            .as("program %d under %s:%n%s", seed, engine, text)
            .containsExactlyElementsOf(expected);
      }
    }
    assertThat(
            List.of(
                failures,
                total.rollbacks(),
                total.cancellations(),
                total.aborts(),
                total.oldReads()))
        .doesNotContain(0L);
  }

  /** All that a user can see of a run: its output, its trace, and how it ended. */
  private List<String> observe(Program program, EngineChoice engine) throws SettingException {
    List<String> seen = new ArrayList<>();
    List<String> events = new ArrayList<>();
    Trace trace =
        (time, priority, event, entity) -> events.add(time + " " + priority + " " + event + entity);
    Results results = new Simulation(program, Models.on(engine), seen::add, trace).run();
    failures += results.error() == null ? 0 : 1;
    total = total.plus(results.counts());
    seen.addAll(events);
    seen.add(results.statistics() + " " + results.error());
    seen.add(results.ending() + " at " + results.now() + " after " + results.counts().events());
    return seen;
  }
}
