package vtmc.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import vtmc.compiler.program.Program;
import vtmc.vm.kernel.EngineCounts;
import vtmc.vm.kernel.SpeculationPolicy;

/** A task can be aborted after its code has paused at a fork, and before it has made children. */
class AbortedForksTest {
  /** Each turn conflicts with the one before it, and then forks inside a call. */
  private static final String MODEL =
      """
      var last = 0
      fn spread(base: int) -> int {
          var sum = 0
          parallel for part in 0..3 { sum = sum * 3 + base + part }
          return sum
      }
      parallel for turn in 0..60 {
          last = (last * 7 + turn) % 1_000
          print("{turn} {spread(last)}")
      }
      """;

  private static Results run(Program program, EngineChoice engine, List<String> lines)
      throws SettingException {
    return new Simulation(program, Models.on(engine), lines::add, null).run();
  }

  @Test
  void itsSavedFramesDoNotReachTheNextTask() throws Exception {
    Program program = Models.compile(MODEL);
    List<String> expected = new ArrayList<>();
    run(program, Models.SEQUENTIAL, expected);
    EngineCounts total = EngineCounts.NONE;

    for (int seed = 0; seed < 60; seed++) {
      for (EngineChoice engine :
          List.of(
              new EngineChoice.SeededAuto(seed, SpeculationPolicy.DEFAULT),
              new EngineChoice.Alternating(new EngineChoice.Seeded(seed), seed))) {
        List<String> lines = new ArrayList<>();
        Results results = run(program, engine, lines);
        assertThat(results.error()).as("%s", engine).isNull();
        assertThat(lines).as("%s", engine).hasSize(60).isEqualTo(expected);
        total = total.plus(results.trees().tasks());
      }
    }

    assertThat(total.aborts()).isPositive();
  }
}
