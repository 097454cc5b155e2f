package vtmc.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SimulationTest {
  private static final String TICKS =
      """
      param count = 3
      param gap = 1.0
      param loud = false
      param word = "tick"
      let draws = Tally("draws")
      let ticks = Counter("ticks")
      event tick(left: int) {
          if loud { print("{word} at {now}") }
          draws.add(exponential(1))
          ticks.add()
          if left > 1 { schedule tick(left - 1) after gap }
      }
      schedule tick(count)
      run
      """;

  private static final String ENDLESS =
      """
      param file = "/dev/null"
      record Row(at: float)
      let rows = CsvWriter<Row>(file)
      let ticks = Counter("ticks")
      event tick() {
          ticks.add()
          if now == 0 { rows.add(Row(now)); print("begun") }
          schedule tick() after 1
      }
      schedule tick()
      run
      """;

  @TempDir Path folder;

  private final List<String> lines = new ArrayList<>();

  @ParameterizedTest
  @EnumSource
  void takesSettingsAndGivesResults(Engine engine) throws Exception {
    Model model = Model.compile("ticks.vtm", TICKS);
    Results results =
        model
            .simulation()
            .set("count", 2)
            .set("gap", 0.5)
            .set("loud", true)
            .set("word", "tock")
            .seed(7)
            .engine(engine)
            .threads(2)
            .output(lines::add)
            .run();

    assertThat(model.params()).containsExactly("count", "gap", "loud", "word");
    assertThat(lines).containsExactly("tock at 0.0", "tock at 0.5");
    assertThat(results.params())
        .containsExactly(
            entry("count", 2L), entry("gap", 0.5), entry("loud", true), entry("word", "tock"));
    assertThat(results.seed()).isEqualTo(7);
    assertThat(results.now()).isEqualTo(0.5);
    assertThat(results.events()).isEqualTo(2);
    assertThat(results.interrupted()).isFalse();
    assertThat(results.stats().keySet()).containsExactly("draws", "ticks");
    assertThat(results.stats().get("ticks")).isEqualTo(Map.of("value", 2L));
    assertThat(results.stat("draws", "mean"))
        .isEqualTo(model.simulation().set("count", 2).seed(7).run().stat("draws", "mean"))
        .isNotEqualTo(model.simulation().set("count", 2).run().stat("draws", "mean"));
  }

  @Test
  void simulationsThatShareCodeShareNoState() throws Exception {
    Model model = Model.compile("ticks.vtm", TICKS);
    List<Callable<Results>> runs =
        LongStream.rangeClosed(1, 12)
            .mapToObj(
                n -> model.simulation().engine(Engine.SEQUENTIAL).seed(n).set("count", 50 * n))
            .<Callable<Results>>map(simulation -> simulation::run)
            .toList();
    try (ExecutorService pool = Executors.newFixedThreadPool(4)) {
      for (Future<Results> run : pool.invokeAll(runs)) {
        long n = run.get().seed();
        assertThat(run.get().stats())
            .isEqualTo(model.simulation().seed(n).set("count", 50 * n).run().stats());
      }
    }
  }

  @Test
  void refusesBadSettingsAtOnce() throws Exception {
    Simulation simulation = Model.compile("ticks.vtm", TICKS).simulation();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> simulation.set("cout", 1))
        .withMessage("ticks.vtm has no param `cout`: did you mean `count`?");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> simulation.set("count", 1.5))
        .withMessage("param `count` takes an int, not `1.5`");
    assertThatIllegalArgumentException().isThrownBy(() -> simulation.set("gap", Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> simulation.threads(0));
    Results results = simulation.set("gap", 1e-7).run();
    assertThat(results.params()).contains(entry("count", 3L), entry("gap", 1e-7));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> results.stat("ticks", "mean"))
        .withMessage("there is no figure `mean` among [value]");
    assertThatIllegalStateException().isThrownBy(simulation::run);
    assertThatIllegalStateException().isThrownBy(() -> simulation.seed(2));
  }

  @Test
  void compileErrorsHaveTheirPlaces() throws IOException {
    Path lib = Files.writeString(folder.resolve("lib.vtm"), "\nprint(nought)\n");
    Path file =
        Files.writeString(folder.resolve("m.vtm"), "import \"lib.vtm\"\nlet a: int = 1.5\n");
    CompileException thrown = assertThrows(CompileException.class, () -> Model.compile(file));

    assertThat(thrown.problems())
        .extracting(Problem::file, Problem::line, Problem::column)
        .containsExactly(tuple(file.toString(), 2, 14), tuple(lib.toString(), 2, 7));
    assertThat(thrown).hasMessageContainingAll("let a: int = 1.5", "print(nought)");
    assertThatThrownBy(() -> Model.compile(folder.resolve("none.vtm")))
        .isInstanceOf(IOException.class)
        .hasMessageEndingWith("none.vtm: no such file");
  }

  @ParameterizedTest
  @EnumSource
  void aRunTimeErrorHasItsPlaceAndTheResultsSoFar(Engine engine) throws Exception {
    String text =
        "report(\"early\", 4)\r\nevent e() { fail(\"no luck\") }\r\nschedule e() at 2\r\nrun";
    Simulation simulation = Model.compile("m.vtm", text).simulation().engine(engine);
    RunException thrown = assertThrows(RunException.class, simulation::run);

    assertThat(thrown.problem())
        .extracting(Problem::message, Problem::file, Problem::line, Problem::column)
        .containsExactly("no luck", "m.vtm", 2, 13);
    assertThat(thrown).hasMessageContaining("at time 2.0");
    assertThat(thrown.results().stat("early", "value")).isEqualTo(4);
  }

  @Test
  void countsBlockedProcesses() throws Exception {
    String text =
        "let never = Resource(0)\nprocess p() { never.acquire() }\nstart p()\nstart p()\nrun";

    assertThat(Model.compile("m.vtm", text).simulation().run().blocked()).isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource
  void anInterruptGivesTheResultsSoFar(Engine engine) throws Exception {
    Model model = Model.compile("endless.vtm", ENDLESS);
    Simulation simulation = model.simulation().engine(engine);
    Results results = simulation.output(_ -> simulation.interrupt()).run();

    assertThat(results.interrupted()).isTrue();
    assertThat(results.stat("ticks", "value")).isPositive();

    Simulation early = model.simulation().engine(engine);
    early.interrupt();
    assertThat(early.output(lines::add).run().interrupted()).isTrue();
  }

  @ParameterizedTest
  @EnumSource
  void anInterruptedThreadEndsTheModelAndClosesItsFiles(Engine engine) throws Exception {
    Path file = folder.resolve("rows.csv");
    Thread caller = Thread.currentThread();
    Simulation simulation =
        Model.compile("endless.vtm", ENDLESS)
            .simulation()
            .engine(engine)
            .set("file", file.toString())
            .output(_ -> caller.interrupt());

    assertThrows(InterruptedException.class, simulation::run);
    assertThat(file).hasContent("at\n0.0\n");
  }

  @ParameterizedTest
  @EnumSource
  void whatTheOutputThrowsEndsTheRun(Engine engine) throws Exception {
    RuntimeException full = new UnsupportedOperationException("full");
    Simulation simulation =
        Model.compile("endless.vtm", ENDLESS)
            .simulation()
            .engine(engine)
            .output(
                _ -> {
                  throw full;
                });

    assertThatThrownBy(simulation::run).isSameAs(full);
  }
}
