package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vtmc.vm.EngineChoice;
import vtmc.vm.Results;
import vtmc.vm.kernel.Counts;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.HardwareException;

/** Runs all of {@code spec/tests} under every engine. */
class SpecSuiteTest {
  @Test
  void sequential() throws UsageException {
    List<Counts> counts = pass(new EngineChoice.Sequential());
    assertThat(sum(counts, Counts::executed)).isPositive();
    assertThat(sum(counts, Counts::rollbacks)).isZero();
  }

  @Test
  void oneThread() throws UsageException {
    assertThat(sum(pass(new EngineChoice.Optimistic(1)), Counts::events)).isPositive();
  }

  /** An abort needs two threads to meet within one event, which only a seed can guarantee. */
  @ParameterizedTest
  @ValueSource(ints = {2, 4, 16})
  void realThreads(int threads) throws UsageException {
    assertRepaired(pass(new EngineChoice.Optimistic(threads)));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void hostileInterleavings(long schedulerSeed) throws UsageException {
    List<Counts> counts = pass(new EngineChoice.Seeded(schedulerSeed));
    assertRepaired(counts);
    assertThat(sum(counts, Counts::aborts)).as("aborts").isPositive();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8, 64})
  void machine(int processors) throws UsageException, HardwareException {
    List<Counts> counts = pass(new EngineChoice.Timed(Hardware.of(processors, Map.of())));
    assertThat(sum(counts, Counts::events)).isPositive();
    if (processors > 1) {
      assertRepaired(counts);
      assertThat(sum(counts, Counts::aborts)).as("aborts").isPositive();
    }
  }

  @ParameterizedTest
  @CsvSource({"1, global", "8, static", "64, global"})
  void machineShortOfEverything(int processors, String queue)
      throws UsageException, HardwareException {
    Map<String, String> settings =
        Map.of(
            "cache-lines",
            "2",
            "frames",
            "16",
            "pages",
            "8",
            "modules",
            "2",
            "frame-bytes",
            "256",
            "queue",
            queue);
    List<Results> results = results(new EngineChoice.Timed(Hardware.of(processors, settings)));

    assertThat(results).anyMatch(result -> result.machine().suspensions() > 0);
    if (processors > 1) {
      assertRepaired(results.stream().map(Results::counts).toList());
      assertThat(results).anyMatch(result -> result.machine().cancelbacks() > 0);
    }
  }

  private static void assertRepaired(List<Counts> counts) {
    assertThat(sum(counts, Counts::rollbacks)).as("rollbacks").isPositive();
    assertThat(sum(counts, Counts::cancellations)).as("cancellations").isPositive();
    assertThat(sum(counts, Counts::oldReads)).as("reads of old versions").isPositive();
  }

  private static List<Counts> pass(EngineChoice engine) throws UsageException {
    return results(engine).stream().map(Results::counts).toList();
  }

  /** Asserts that every test passes, and gives the results of those that ran. */
  private static List<Results> results(EngineChoice engine) throws UsageException {
    List<Results> results = new ArrayList<>();
    List<String> failures = new ArrayList<>();
    long deadline = System.nanoTime() + Reply.PATIENCE.toNanos();
    for (Path file : TestFiles.find(List.of(Fixtures.ROOT.resolve("spec/tests")))) {
      TestRun run =
          assertDoesNotThrow(
              () -> TestRun.of(Models.read(file), engine, () -> System.nanoTime() - deadline > 0),
              file + " under " + engine);
      assertThat(System.nanoTime() - deadline).as("%s hangs under %s", file, engine).isNegative();
      run.problems().forEach(problem -> failures.add(file + ": " + problem));
      run.results().ifPresent(results::add);
    }
    assertThat(failures).as("failures under %s", engine).isEmpty();
    return results;
  }

  private static long sum(List<Counts> counts, ToLongFunction<Counts> figure) {
    return counts.stream().mapToLong(figure).sum();
  }
}
