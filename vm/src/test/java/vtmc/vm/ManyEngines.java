package vtmc.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import vtmc.compiler.program.Program;
import vtmc.vm.kernel.SpeculationPolicy;

/**
 * Runs a model under many seeds of the hostile scheduler and on threads, and compares all it shows.
 */
final class ManyEngines {
  private static final int SEEDS = 12;

  private ManyEngines() {}

  /** Gives the results of the seeded runs. */
  static List<Results> agree(String text, Jit jit) throws Exception {
    Program program = Models.compile(text);
    List<String> expected = new ArrayList<>();
    run(program, Models.SEQUENTIAL, Jit.OFF, expected);
    List<EngineChoice> engines = new ArrayList<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      engines.add(
          new EngineChoice.Seeded(
              seed, seed % 3 == 0 ? SpeculationPolicy.LAZY : SpeculationPolicy.DEFAULT));
    }
    engines.add(new EngineChoice.Optimistic(2));
    engines.add(new EngineChoice.Optimistic(5));
    engines.add(new EngineChoice.Alternating(new EngineChoice.Seeded(1), 1));
    engines.add(new EngineChoice.Alternating(new EngineChoice.Optimistic(3), 2));
    List<Results> all = new ArrayList<>();
    for (EngineChoice engine : engines) {
      List<String> shown = new ArrayList<>();
      all.add(run(program, engine, jit, shown));
      assertThat(shown).as("%s", engine).isEqualTo(expected);
    }
    return all.subList(0, SEEDS);
  }

  private static Results run(Program program, EngineChoice engine, Jit jit, List<String> shown)
      throws SettingException {
    Results results =
        new Simulation(program, BothTiers.settings(engine, jit), shown::add, null).run();
    shown.add(
        results.statistics() + " at " + results.now() + " after " + results.counts().events());
    shown.add(results.error() == null ? "" : results.error().render());
    shown.add(results.blocked().toString());
    return results;
  }

  static long rollbacks(List<Results> runs) {
    return runs.stream().mapToLong(run -> run.counts().rollbacks()).sum();
  }

  /** The rollbacks that are put down to a variable whose name has some text. */
  static long blamedOn(String name, List<Results> runs) {
    return runs.stream()
        .flatMap(run -> run.conflicts().stream())
        .filter(
            conflict -> conflict.variables().stream().anyMatch(each -> each.name().contains(name)))
        .mapToLong(Results.Conflict::rollbacks)
        .sum();
  }
}
