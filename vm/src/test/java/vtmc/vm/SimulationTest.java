package vtmc.vm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import vtmc.compiler.program.Program;
import vtmc.vm.kernel.Engine;
import vtmc.vm.kernel.EngineCounts;

class SimulationTest {
  private static final String ENGINES = "vtmc.vm.Models#engines";

  /** Every event uses what all the others change, so early ones see half-made collections. */
  private static final String CONTENDED =
      """
      record Note(from: int, text: string)
      let notes = List<Note>()
      let seen = Map<string, Note>()
      let shared = Stream("shared")
      let sizes = Tally("size")
      entity Writer(id: int) {
          event write(left: int) {
              let note = Note(id, "n{shared.randint(0..12)}")
              notes.insert(randint(0..=notes.len()), note)
              if notes.len() > 9 { seen.remove(notes.pop_front().text) }
              seen[note.text] = choice(notes)
              sizes.add(seen.len())
              if left % 10 == 0 { print("{notes} {seen} {sizes.mean()}") }
              if left > 0 { schedule write(left - 1) after exponential(1) }
          }
      }
      for id in 0..8 { schedule Writer(id).write(40) }
      run
      """;

  private final List<String> lines = new ArrayList<>();

  @ParameterizedTest
  @MethodSource(ENGINES)
  void givesParamsStatisticsAndCounts(EngineChoice engine) throws Exception {
    Program program =
        Models.compile(
            """
            param n = 2
            param gap = n / 2
            let ticks = Counter("ticks")
            let level = Level("level")
            event tick() { ticks.add(); level.add(2) }
            for i in 0..n { schedule tick() after i * gap }
            run until 8
            report("twice", 2 * ticks.value())
            """);
    Results results =
        new Simulation(program, new Settings(7, Map.of("n", "4"), engine), lines::add, null).run();
    assertThat(results.seed()).isEqualTo(7);
    assertThat(results.params()).containsExactly(Map.entry("n", 4L), Map.entry("gap", 2.0));
    assertThat(results.now()).isEqualTo(8);
    assertThat(results.counts().events()).isEqualTo(4);
    assertThat(results.ending()).isEqualTo(Engine.Ending.HORIZON);
    assertThat(results.error()).isNull();
    assertThat(results.statistics())
        .containsExactly(
            new Results.Statistic("ticks", Map.of("value", 4L)),
            new Results.Statistic(
                "level", Map.of("value", 8.0, "mean", 5.0, "min", 0.0, "max", 8.0)),
            new Results.Statistic("twice", Map.of("value", 8.0)));
  }

  @Test
  void refusesUnknownAndIllTypedParams() throws Exception {
    Program program = Models.compile("param nodes = 2");
    assertThatThrownBy(() -> prepare(program, Map.of("node", "1")))
        .hasMessage("model.vtm has no param `node`");
    assertThatThrownBy(() -> prepare(program, Map.of("nodes", "1.5")))
        .hasMessage("param `nodes` takes an int, not `1.5`");
  }

  @Test
  void simulationsShareAProgramButNoState() throws Exception {
    Program program = Models.compile("param n = 1\nvar sum = 10\nsum += n\nprint(sum)");
    Simulation first = prepare(program, Map.of());
    prepare(program, Map.of("n", "5")).run();
    first.run();
    assertThat(lines).containsExactly("15", "11");
    assertThatThrownBy(first::run).isInstanceOf(IllegalStateException.class);
  }

  @ParameterizedTest
  @MethodSource(ENGINES)
  void tracesCommittedEventsOnly(EngineChoice engine) throws Exception {
    Program program =
        Models.compile(
            """
            entity Cell(id: int) { event touch() { } }
            event plain() { }
            let withdrawn = schedule plain() at 0.5
            schedule Cell(4).touch() at 2 priority 3
            schedule plain() at 1
            withdrawn.cancel()
            run
            """);
    TraceListener trace =
        (time, priority, event, entity) ->
            lines.add(time + "|" + priority + "|" + event + "|" + entity);
    new Simulation(program, Models.on(engine), lines::add, trace).run();
    assertThat(lines).containsExactly("1.0|0|plain|", "2.0|3|Cell.touch|Cell(id: 4)");
  }

  static Stream<String> endlessModels() {
    return Stream.of(
        "event tick() { schedule tick() after 1 }\nschedule tick()\nprint(1)\nrun\nprint(2)",
        "event a() { print(1) }\nevent b() { while true { } }\nschedule a()\nschedule b()\nrun",
        "print(1)\nwhile true { }",
        "fn f(n: int) { if n > 0 { f(n - 1); f(n - 1) } }\nprint(1)\nf(200)");
  }

  @ParameterizedTest
  @MethodSource("endlessModels")
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void anInterruptEndsEndlessCode(String model) throws Exception {
    for (EngineChoice engine : Models.engines().toList()) {
      CountDownLatch printed = new CountDownLatch(1);
      Simulation simulation =
          new Simulation(Models.compile(model), Models.on(engine), _ -> printed.countDown(), null);
      CompletableFuture<Results> results = CompletableFuture.supplyAsync(simulation::run);
      printed.await();
      simulation.interrupt();
      assertThat(results.get().interrupted()).isTrue();
      assertThat(results.get().error()).isNull();
    }
  }

  @ParameterizedTest
  @MethodSource(ENGINES)
  void progressNamesTheLatestRun(EngineChoice engine) throws Exception {
    Program program = Models.compile("event e() { }\nschedule e() at 3\nrun until 2\nrun until 5");
    Simulation simulation = new Simulation(program, Models.on(engine), lines::add, null);
    assertThat(simulation.progress()).isEqualTo(new Progress(0, 0, Double.POSITIVE_INFINITY, 0));
    simulation.run();
    assertThat(simulation.progress()).isEqualTo(new Progress(5, 2, 5, 1));
  }

  @ParameterizedTest
  @MethodSource(ENGINES)
  void aFailureToPrintReachesTheCaller(EngineChoice engine) {
    UncheckedIOException full = new UncheckedIOException(new IOException("the disk is full"));
    Consumer<String> refuse =
        _ -> {
          throw full;
        };
    assertThatThrownBy(
            () -> Models.run("event e() { print(1) }\nschedule e()\nrun", engine, refuse))
        .isSameAs(full);
  }

  @Test
  void speculationOnSharedCollectionsIsRepaired() throws Exception {
    Program program = Models.compile(CONTENDED);
    Results expected = prepare(program, Map.of()).run();
    assertThat(expected.error()).isNull();
    EngineCounts total = expected.counts();
    for (long seed = 0; seed < 40; seed++) {
      List<String> printed = new ArrayList<>();
      Settings settings = Models.on(new EngineChoice.Seeded(seed));
      Results results = new Simulation(program, settings, printed::add, null).run();
      assertThat(printed).as("scheduler seed %d", seed).isEqualTo(lines);
      assertThat(results.statistics()).isEqualTo(expected.statistics());
      total = total.plus(results.counts());
    }
    assertThat(List.of(total.rollbacks(), total.cancellations(), total.aborts(), total.oldReads()))
        .doesNotContain(0L);
  }

  private Simulation prepare(Program program, Map<String, String> params) throws SettingException {
    return new Simulation(program, new Settings(1, params, Models.SEQUENTIAL), lines::add, null);
  }
}
