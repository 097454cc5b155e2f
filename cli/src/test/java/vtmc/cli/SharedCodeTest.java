package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import vtmc.cli.common.ModelFiles;
import vtmc.cli.test.TestFiles;
import vtmc.compiler.CompileException;
import vtmc.compiler.Compiler;
import vtmc.compiler.program.Program;
import vtmc.vm.EngineChoice;
import vtmc.vm.Jit;
import vtmc.vm.Results;
import vtmc.vm.SettingException;
import vtmc.vm.Settings;
import vtmc.vm.SharedCode;
import vtmc.vm.Simulation;
import vtmc.vm.kernel.tree.TreePolicy;

/** Code that many simulations share, as in a sweep, must give what code of their own gives. */
class SharedCodeTest {
  static Stream<Arguments> ways() {
    return Stream.of(
        Arguments.of(new EngineChoice.Sequential(), Jit.OFF),
        Arguments.of(new EngineChoice.Sequential(), Jit.seeded(1)),
        Arguments.of(new EngineChoice.Seeded(1), Jit.ALWAYS));
  }

  @ParameterizedTest
  @MethodSource("ways")
  void everyProgramOfTheSuiteRunsTheSameSideBySide(EngineChoice engine, Jit jit) throws Exception {
    int programs = 0;
    try (ExecutorService threads = Executors.newFixedThreadPool(2)) {
      for (Path file : TestFiles.find(List.of(Fixtures.ROOT.resolve("spec/tests")))) {
        Program program;
        try {
          program = Compiler.compile(ModelFiles.read(file), false);
        } catch (CompileException _) {
          continue;
        }
        SharedCode code = new SharedCode(program, engine, TreePolicy.DEFAULT, jit);
        List<Callable<String>> runs = new ArrayList<>();
        for (long seed : new long[] {1, 2, 1}) {
          runs.add(() -> outcome(lines -> code.simulation(seed, Map.of(), lines)));
        }
        List<Future<String>> shared = threads.invokeAll(runs);
        String own =
            outcome(
                lines ->
                    new Simulation(
                        program,
                        new Settings(1, Map.of(), new EngineChoice.Sequential()),
                        lines,
                        null));
        assertThat(shared.getFirst().get()).as("%s", file).isEqualTo(own);
        assertThat(shared.getLast().get()).as("%s, again", file).isEqualTo(own);
        programs++;
      }
    }
    assertThat(programs).isGreaterThan(300);
  }

  private interface Maker {
    Simulation make(Consumer<String> lines) throws SettingException;
  }

  private static String outcome(Maker maker) throws SettingException {
    List<String> lines = new ArrayList<>();
    Simulation simulation = maker.make(lines::add);
    simulation.confine((_, _, _) -> {});
    Results results = simulation.run();
    return String.join("\n", lines)
        + results.statistics()
        + results.now()
        + results.blocked()
        + (results.error() == null ? "" : results.error().render());
  }
}
