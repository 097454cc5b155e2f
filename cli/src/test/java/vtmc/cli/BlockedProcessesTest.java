package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the summary and the JSON results say of processes that nothing is left to wake. */
class BlockedProcessesTest {
  /** Two cooks each hold what the other needs, three more queue up, and a guest waits for one. */
  private static final String DEADLOCK =
      """
      let pot = Resource(1); let pan = Resource(1)
      process cook(first: Resource, second: Resource) {
          first.acquire()
          wait 1
          second.acquire()
      }
      process guest(host: Process) { host.join() }
      start guest(start cook(pot, pan))
      for i in 0..4 { start cook(pan, pot) }
      """;

  @TempDir Path scratch;

  private record Report(String summary, long blocked, List<String> places) {}

  private Report run(String text, String options) throws IOException {
    Path model = Fixtures.write(scratch, "model.vtm", text);
    Path results = scratch.resolve("results.json");
    Reply reply = Reply.to("run", model, Fixtures.options(options), "--json", results);
    assertThat(reply.status()).as(reply.err()).isZero();
    JsonNode run = Fixtures.json(results).get("run");
    List<JsonNode> places = run.get("blocked_at").valueStream().toList();
    assertThat(places).allMatch(place -> place.get("file").asText().equals(model.toString()));
    return new Report(
        reply.err().replace(model.toString(), "model.vtm"),
        run.get("blocked").asLong(),
        places.stream().map(place -> place.get("count") + " at " + place.get("line")).toList());
  }

  @ParameterizedTest
  @MethodSource("vtmc.cli.Fixtures#engines")
  void aDeadlockIsShownAtTheModelsOwnLines(String engine) throws IOException {
    Report report = run(DEADLOCK + "run", engine);

    assertThat(report.summary())
        .endsWith(
            """
            6 processes are still blocked:
              3 at model.vtm:3
              2 at model.vtm:5
              1 at model.vtm:7
            """);
    assertThat(report.blocked()).isEqualTo(6);
    assertThat(report.places()).containsExactly("3 at 3", "2 at 5", "1 at 7");
  }

  @ParameterizedTest
  @MethodSource("vtmc.cli.Fixtures#engines")
  void aHorizonDoesNotHideADeadlock(String engine) throws IOException {
    String timer =
        """
        event alarm() {}
        let timer = schedule alarm() at 200
        event disarm() { timer.cancel() }
        schedule disarm() at 50
        """;

    assertThat(run(DEADLOCK + timer + "run until 40", engine).blocked()).isZero();
    assertThat(run(DEADLOCK + timer + "run until 100", engine).blocked()).isEqualTo(6);
  }

  @ParameterizedTest
  @MethodSource("vtmc.cli.Fixtures#engines")
  void thoseThatWereWokenAreNotCounted(String engine) throws IOException {
    String model =
        """
        let bell = Signal(); let shelf = Store<int>(); let tank = Container()
        process p(i: int) {
            try { bell.await() } interrupted { suspend() }
            if i % 2 == 0 { shelf.get() }
            tank.get(1)
        }
        let all = [start p(i) for i in 0..40]
        event ring() { all[0].interrupt(); bell.fire() }
        process supply() { for i in 0..10 { wait 1; shelf.put(i); tank.put(1) } }
        schedule ring() at 1
        start supply()
        run
        """;

    assertThat(run(model, engine).places()).containsExactly("1 at 3", "9 at 4", "20 at 5");
  }

  @ParameterizedTest
  @MethodSource("vtmc.cli.Fixtures#engines")
  void aStartedProcessOfTheLibraryIsShownAtItsStart(String engine) throws IOException {
    String model =
        """
        let desk = Resource(1); let shelf = Store<int>(1)
        for i in 0..4 { start desk.acquire() }
        for i in 0..3 { start shelf.put(i) }
        start Signal().await()
        run
        """;

    assertThat(run(model, engine).places()).containsExactly("3 at 2", "2 at 3", "1 at 4");
  }

  /** Processes that came the same way share their calls, but only so many ways are remembered. */
  @ParameterizedTest
  @MethodSource("vtmc.cli.Fixtures#engines")
  void everyWayIntoTheLibraryKeepsItsOwnLine(String engine) throws IOException {
    StringBuilder model = new StringBuilder();
    List<String> expected = new ArrayList<>();
    for (int line = 1; line <= 20; line++) {
      model.append(
          "process p#() { shelf.get() }; start p#(); start p#()\n".replace("#", "" + line));
      expected.add("2 at " + line);
    }

    assertThat(run(model + "let shelf = Store<int>(); run", engine).places()).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run until 0.5",
        "event halt() { stop }; schedule halt() at 2; schedule halt() at 3; run",
        "run; pot.set_capacity(9); pan.set_capacity(9); run"
      })
  void nothingIsSaidIfTheyMayStillGoOnOrHaveEnded(String ending) throws IOException {
    Report report = run(DEADLOCK + ending, "--engine sequential");

    assertThat(report.summary()).doesNotContain("blocked");
    assertThat(report.blocked()).isZero();
    assertThat(report.places()).isEmpty();
  }

  @Test
  void theSummaryShowsTenLinesAndTheJsonAll() throws IOException {
    StringBuilder model = new StringBuilder();
    for (int i = 0; i < 12; i++) {
      model.append("process p%d() { suspend() }; start p%d()\n".formatted(i, i));
    }
    Report report = run(model + "run", "--engine sequential");

    assertThat(report.summary()).endsWith("model.vtm:10\n  and the rest at 2 more lines\n");
    assertThat(report.places()).hasSize(12);
  }
}
