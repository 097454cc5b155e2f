package vtmc.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import vtmc.vm.kernel.EngineCounts;
import vtmc.vm.kernel.SpeculationPolicy;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.HardwareException;

/** What only speculation reaches never shows, and what a sequential run reaches always does. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DoomedTasksTest {
  /**
   * The victim's event is far in the future, so a worker with nothing else to do runs it before it
   * is safe. A ball that comes by again and again keeps preempting it.
   */
  private static final String MODEL =
      """
      param last = 60
      var safe = false
      let shared = List<int>()
      record Link(next: Link?)
      fn deep(n: int) -> int { return deep(n + 1) + 1 }
      fn wide(n: int) -> int { return if n == 0 { 1 } else { wide(n - 1) + wide(n - 1) } }
      entity Side(id: int) {
          event ball(count: int) {
              if count == last { safe = true }
              if count < 60 { schedule sides[1 - id].ball(count + 1) after 1 }
          }
          event victim() {
              print("before")
              if not safe { CODE }
              print("after")
          }
          event nothing() {}
          event again() { schedule again() }
          process spin() { while true {} }
      }
      let sides = [Side(0), Side(1)]
      schedule sides[0].ball(0)
      schedule sides[1].victim() at 100
      run
      """;

  static List<EngineChoice> engines() throws HardwareException {
    return List.of(
        Models.SEQUENTIAL,
        new EngineChoice.Optimistic(1),
        new EngineChoice.Optimistic(2),
        new EngineChoice.Optimistic(4, SpeculationPolicy.LAZY),
        new EngineChoice.Seeded(1, SpeculationPolicy.LAZY),
        new EngineChoice.Alternating(new EngineChoice.Seeded(2), 2),
        new EngineChoice.Auto(2, SpeculationPolicy.DEFAULT),
        new EngineChoice.Timed(Hardware.of(4, Map.of())));
  }

  private static Simulation simulation(
      String code, boolean reached, EngineChoice engine, List<String> lines) throws Exception {
    Settings settings = new Settings(1, reached ? Map.of("last", "-1") : Map.of(), engine);
    return new Simulation(Models.compile(MODEL.replace("CODE", code)), settings, lines::add, null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "while true {}",
        "while true { print(now) }",
        "while true { schedule nothing() }",
        "while true { shared.push(1) }",
        "schedule again()",
        "start spin()",
        "print(deep(0))",
        "print(wide(100))",
        "print([i for i in 0..1_000_000_000_000].len())",
        "var text = \"x\"; while true { text += text }",
        "var link: Link? = none; while true { link = Link(link) }",
        "let m = Map<int, Side>(); while true { m[m.len()] = Side(2) }",
      })
  void neverShowsIfOnlySpeculationReachesIt(String code) throws Exception {
    for (EngineChoice engine : engines()) {
      List<String> lines = new ArrayList<>();
      Results results = simulation(code, false, engine, lines).run();
      EngineCounts counts = results.counts();

      assertThat(results.error()).as("under %s", engine).isNull();
      assertThat(lines).as("under %s", engine).containsExactly("before", "after");
      assertThat(counts.events()).isEqualTo(62);
      if (engine instanceof EngineChoice.Seeded || engine instanceof EngineChoice.Timed) {
        assertThat(counts.rollbacks()).as("under %s", engine).isPositive();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "print(deep(0))",
        "var text = \"x\"; for i in 0..15 { text += text }; print(text.replace(\"x\", text))",
        "var text = \"x\"; for i in 0..25 { text += text }; fail(\"{text.len()}\")",
      })
  void isTheSameErrorIfTheRunReachesIt(String code) throws Exception {
    String expected = null;
    for (EngineChoice engine : engines()) {
      List<String> lines = new ArrayList<>();
      String error = simulation(code, true, engine, lines).run().error().render();
      expected = expected == null ? error : expected;

      assertThat(lines).as("under %s", engine).containsExactly("before");
      assertThat(error).as("under %s", engine).isEqualTo(expected).contains("`Side.victim`");
    }
  }

  @ParameterizedTest
  @MethodSource("engines")
  void aRunThatIsStuckTellsWhere(EngineChoice engine) throws Exception {
    assertStuck("while true {}", "the event `Side.victim` of Side(id: 1)", engine);
    assertStuck("schedule again()", "the event `Side.again` of Side(id: 1)", engine);
    assertStuck("start spin()", "the process `Side.spin` of Side(id: 1)", engine);
  }

  private static void assertStuck(String code, String event, EngineChoice engine) throws Exception {
    List<String> lines = new ArrayList<>();
    Simulation simulation = simulation(code, true, engine, lines);
    CompletableFuture<Results> results =
        CompletableFuture.supplyAsync(simulation::run, Thread.ofPlatform().daemon()::start);
    Optional<EarliestEvent> seen = Optional.empty();
    while (seen.filter(moment -> moment.event().equals(event)).isEmpty() && !results.isDone()) {
      Thread.sleep(2);
      seen = simulation.earliestEvent();
    }
    simulation.interrupt();

    assertThat(results.join().interrupted()).isTrue();
    assertThat(seen.orElseThrow().time()).isEqualTo(100);
  }
}
