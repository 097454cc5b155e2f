package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A model that is very likely wrong says so, wherever its results go. */
class WarningsTest {
  /** It has each fault that a run finds, while a clock goes on ticking. */
  private static final String FAULTY =
      """
      param cooks = 1
      let pot = Resource(1, "pot"); let pan = Resource(1, "pan"); let desk = Resource(3, "desk")
      process forgetful() { desk.acquire() }
      process meek() {
          desk.acquire(priority: 5); defer desk.release()
          wait 10
      }
      process cook(first: Resource, second: Resource) {
          first.acquire(); defer first.release()
          wait 1
          second.acquire(); second.release()
      }
      process clock() { while true { wait 1 } }
      start forgetful(); start forgetful(); start meek(); start desk.use(1, preempt: true) at 1
      start cook(pot, pan)
      for i in 0..cooks { start cook(pan, pot) }
      start clock()
      run until 20
      print("done")
      """;

  @TempDir Path scratch;

  private record Run(Reply reply, JsonNode json) {
    /** Each as its kind, its count and its lines. */
    List<String> warnings() {
      return json.path("warnings")
          .valueStream()
          .map(
              each ->
                  each.get("kind").asText()
                      + " "
                      + each.get("count")
                      + " "
                      + each.get("at").findValues("line"))
          .toList();
    }
  }

  private Run run(String text, String options) throws IOException {
    Path model = Fixtures.write(scratch, "model.vtm", text);
    Path results = scratch.resolve("results.json");
    Reply reply = Reply.to("run", model, Fixtures.options(options), "--json", results);
    assertThat(reply.status()).as(reply.err()).isZero();
    return new Run(reply, Fixtures.json(results));
  }

  private List<String> warnings(String text) throws IOException {
    return run(text, "--seed 1").warnings();
  }

  @ParameterizedTest
  @MethodSource("vtmc.cli.Fixtures#engines")
  void aRunEndsWithItsFaults(String engine) throws IOException {
    Run run = run(FAULTY, engine + " --set cooks=3");

    assertThat(run.warnings())
        .containsExactly(
            "unit_not_released 2 [3]", "preemption_not_caught 1 [6]", "deadlock 2 [11]");
    assertThat(run.reply.out()).startsWith("done\n").doesNotContain("warning");
    assertThat(run.reply.err())
        .contains(
            "warning: 2 processes ended while holding \"desk\", which no one can now release\n",
            "model.vtm:3:23\n",
            "warning: 1 process ended here, because nothing caught a preemption\n",
            "2 wait for \"pan\", \"pot\" at ");
  }

  @Test
  void quietHidesThemButTheFilesKeepThem() throws IOException {
    Path page = scratch.resolve("page.html");
    Run run = run(FAULTY + "if true { defer print(1) }", "--quiet --report " + page);

    assertThat(run.reply.err()).isEmpty();
    assertThat(run.warnings()).hasSize(4);
    assertThat(Files.readString(page)).contains("nothing caught a preemption", "runs at once");
  }

  @Test
  void aDeadlockIsFoundWhereNothingElseLeadsToIt() throws IOException {
    String text =
        """
        process cook(first: Resource, second: Resource, units: int) {
            first.acquire()
            wait 1
            if units == 1 { acquire_any([second, first]) } else { second.acquire(units: units) }
        }
        fn kitchen() {
            let pot = Resource(1); let pans = Resource(2)
            start cook(pot, pans, 2); start cook(pans, pot, 2)
        }
        process greedy(tool: Resource) {
            tool.acquire()
            tool.acquire()
        }
        kitchen()
        start greedy(Resource(1))
        run
        """;

    assertThat(warnings(text)).containsExactly("deadlock 3 [4, 12]");
  }

  @Test
  void unitsThatWillNeverComeEndNoDeadlock() throws IOException {
    String text =
        """
        let pot = Resource(1); let pans = Resource(2)
        pot.follow([(0.0, 2), (1.0, 1)])
        process cook(first: Resource, second: Resource) {
            first.acquire(); wait 1
            second.acquire()
        }
        start pans.acquire()
        start cook(pot, pans) at 2; start cook(pans, pot) at 2
        run
        """;

    assertThat(warnings(text)).containsExactly("unit_not_released 1 [7]", "deadlock 2 [5]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let _ = second.acquire(timeout: 99)",
        "acquire_any([second, spare])",
        "if first == pot { second.acquire() } else { suspend() }",
        "second.follow([(50.0, 2)]); second.acquire()"
      })
  void aWaitThatCanStillEndIsNoDeadlock(String second) throws IOException {
    String text =
        """
        let pot = Resource(1); let pan = Resource(1); let spare = Resource(1)
        process cook(first: Resource, second: Resource) { first.acquire(); wait 1; %s }
        start spare.use(50); start cook(pot, pan); start cook(pan, pot)
        run until 10
        """
            .formatted(second);

    assertThat(warnings(text)).isEmpty();
  }

  @Test
  void aSoundModelHasNone() throws IOException {
    String text =
        """
        let bed = Resource(1)
        process clean() { wait 1; bed.release() }
        process patient() { bed.acquire(priority: 2); wait 1; bed.transfer(start clean()) }
        process careful() {
            let got = bed.acquire(priority: 9, timeout: 50)
            defer if got { bed.release() }
            try { wait 5 } interrupted { }
        }
        process idle() { suspend(); suspend(inf) }
        start patient(); start careful(); start bed.use(99, preempt: true) at 3
        let sleeper = start idle()
        run until 5
        sleeper.interrupt("preempted")
        run until 10
        """;

    assertThat(warnings(text)).isEmpty();
  }

  @Test
  void theCompilerWarnsOfCodeThatMisleads() throws IOException {
    String text =
        """
        let desk = Resource(5); let bin = Store<int>()
        process unused<T>(x: T) {
            desk.acquire(2)
            if desk.acquire(timeout: 3) { defer desk.release() }
            desk.acquire(0, 3)
            bin.get_within(2)
            match 1 { 1 => { defer print(1) }
                else => wait_until(fn() => true, 1) }
            desk.acquire(0); desk.acquire(2, units: 2); desk.acquire(priority: 2)
        }
        """;
    Reply checked = Reply.to("check", Fixtures.write(scratch, "model.vtm", text));

    assertThat(checked.status()).isZero();
    assertThat(checked.err())
        .contains("warning: this 2 is a priority, not a number of units\n", "`units: 2`");
    assertThat(warnings(text))
        .containsExactly(
            "priority_reads_as_units 1 [3]",
            "defer_runs_at_once 1 [4]",
            "timeout_ignored 1 [5]",
            "timeout_ignored 1 [6]",
            "defer_runs_at_once 1 [7]",
            "timeout_ignored 1 [8]");
  }

  @Test
  void aSweepSaysHowOftenEachCameAndRemembersThem() throws IOException {
    Path model = Fixtures.write(scratch, "model.vtm", FAULTY);
    Path out = scratch.resolve("out");
    String first = Sweeps.sweep(model, out, "--set cooks=0,1 --reps 3").err();
    String resumed = Sweeps.sweep(model, out, "--set cooks=0,1 --reps 3").err();

    assertThat(List.of(first, resumed))
        .allSatisfy(
            err ->
                assertThat(err)
                    .contains(
                        "warning: model.vtm:11: deadlock: 2 processes",
                        "came in 3 of 6 replications, in 1 scenario\n",
                        "came in 6 of 6 replications, in 2 scenarios\n",
                        "--set cooks=1 --seed 1000001\n"));
    assertThat(Files.readString(out.resolve("report.html"))).contains("deadlock: 2 processes");
    assertThat(Sweeps.sweep(model, out, "--set cooks=0,1 --reps 3 --quiet").err()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("vtmc.cli.Fixtures#engines")
  void aNamedResourceCountsThoseWhomItDidNotServe(String engine) throws IOException {
    String text =
        """
        let desk = Resource(1, "desk", max_waiting: 3)
        process visit(patience: float) { if desk.acquire(timeout: patience) { wait 99 } }
        process either() { let _ = acquire_any([desk], timeout: 1) }
        start visit(0); start visit(1)
        run until 2
        reset_stats()
        start visit(1); start either(); for i in 0..5 { start visit(inf) }
        run until 10
        """;
    Run run = run(text, engine);

    assertThat(run.json.at("/resources/desk"))
        .hasToString("{\"timed_out\":2,\"turned_away\":4,\"still_waiting\":1}");
    assertThat(run.reply.err())
        .containsPattern("resource +timed out +turned away +still waiting\ndesk +2 +4 +1\n");
  }
}
