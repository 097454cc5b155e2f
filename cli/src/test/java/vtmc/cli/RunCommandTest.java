package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static vtmc.cli.Fixtures.json;
import static vtmc.cli.Fixtures.options;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RunCommandTest {
  private static final String SHOP =
      """
      param customers = 3
      param gap = 2.0
      param name = "shop"
      param open = true
      let sizes = Tally("size")
      let unused = Tally("unused")
      let inside = Level("inside")
      let sales = Counter("sales")
      entity Till {
          event pay(size: int) {
              sizes.add(size)
              inside.add(1)
              sales.add()
          }
      }
      event close() { print("{name} closes at {now}") }
      let till = Till()
      for i in 1..=customers { schedule till.pay(i) at i * gap }
      schedule close() at gap priority -1
      run until 8
      report("third", 1 / 3)
      """;

  @TempDir Path folder;
  private Path model;
  private Path results;

  @BeforeEach
  void writeModel() throws IOException {
    model = Fixtures.write(folder, "shop.vtm", SHOP);
    results = folder.resolve("results.json");
  }

  @ParameterizedTest
  @MethodSource("vtmc.cli.Fixtures#engines")
  void printsTheOutputThenTheStatisticsThenASummary(String engine) {
    Reply reply = Reply.to("run", model, options(engine));
    assertThat(reply.out())
        .isEqualTo(
            """
            shop closes at 2.0

            statistic  count  sum  mean  variance  stddev  min  max
            size           3    6     2         1       1    1    3
            unused         0    0   nan       nan     nan  nan  nan

            statistic  value  mean  min  max
            inside         3   1.5    0    3

            statistic     value
            sales             3
            third      0.333333
            """);
    assertThat(reply.err())
        .startsWith("reached the horizon at time 8.0: 4 events in ")
        .contains(", " + options(engine)[1])
        .hasLineCount(engine.endsWith("machine") ? 2 : engine.contains("optimistic") ? 6 : 1);
    assertThat(reply.status()).isZero();
  }

  @Test
  void quietLeavesOnlyWhatTheModelPrints() {
    assertThat(Reply.to("run", model, "--quiet", "--set", "name=a=b café", "--set=gap=1"))
        .isEqualTo(new Reply(0, "a=b café closes at 1.0\n", ""));
  }

  @Test
  void checkCompilesAndRunsNothing() {
    assertThat(Reply.to("check", model)).isEqualTo(new Reply(0, "", ""));
  }

  @Test
  void checkGoesOnPastAFileThatFails() throws IOException {
    Path first = Fixtures.write(folder, "first.vtm", "print(one)");
    Path last = Fixtures.write(folder, "last.vtm", "print(two)");
    Reply reply = Reply.to("check", first, folder.resolve("absent.vtm"), last, model);
    assertThat(reply.status()).isEqualTo(3);
    assertThat(reply.err())
        .containsSubsequence(
            "unknown name `one`", "absent.vtm: no such file", "unknown name `two`");
  }

  @Test
  void theSeedDecidesTheDraws() throws IOException {
    Path draw = Fixtures.write(folder, "draw.vtm", "print(random())");
    assertThat(Reply.to("run", draw))
        .isEqualTo(Reply.to("run", draw, "--seed", 1))
        .isNotEqualTo(Reply.to("run", draw, "--seed", -1));
  }

  @ParameterizedTest
  @MethodSource("vtmc.cli.Fixtures#engines")
  void jsonHoldsTheResults(String engine) throws IOException {
    Reply.to("run", model, options(engine), "--seed=7", "--set=open=false", "--json", results);
    JsonNode document = json(results);
    JsonNode run = document.get("run");
    assertThat(((ObjectNode) document).remove("machine") != null)
        .isEqualTo(engine.endsWith("machine"));
    assertThat(document)
        .isEqualTo(
            json(
                """
                {"format": 1, "seed": 7, "now": 8.0, "run": %s,
                 "params": {"customers": 3, "gap": 2.0, "name": "shop", "open": false},
                 "stats": {
                   "size": {"count": 3, "sum": 6.0, "mean": 2.0, "variance": 1.0, "stddev": 1.0,
                            "min": 1.0, "max": 3.0},
                   "unused": {"count": 0, "sum": 0.0, "mean": null, "variance": null,
                              "stddev": null, "min": null, "max": null},
                   "inside": {"value": 3.0, "mean": 1.5, "min": 0.0, "max": 3.0},
                   "sales": 3,
                   "third": 0.3333333333333333}}
                """
                    .formatted(run)));
    assertThat(String.join(" ", (Iterable<String>) run::fieldNames))
        .isEqualTo(
            "engine threads compiled seconds events executed rollbacks cancellations kept aborts"
                + " old_reads cancelbacks moves switches sequential_events ended blocked blocked_at conflicts"
                + (engine.contains("optimistic") ? " time" : ""));
    assertThat(run.get("engine").asText()).isEqualTo(options(engine)[1]);
    assertThat(run.get("events").asLong()).isEqualTo(4);
  }

  @Test
  void autoPicksTheSequentialEngine() throws IOException {
    Reply.to("run", model, "--threads", 4, "--json", results);
    assertThat(json(results).at("/run/engine").asText()).isEqualTo("sequential");
    assertThat(json(results).at("/run/threads").asInt()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "'', no_run",
    "run, exhausted",
    "run until 5, horizon",
    "schedule halt(); run until 5, stopped",
    "run; fail(\"no\"), error"
  })
  void jsonSaysWhyTheRunEnded(String statements, String ended) throws IOException {
    Path file = Fixtures.write(folder, "end.vtm", "event halt() { stop }\n" + statements);
    Reply.to("run", file, "--json", results);
    assertThat(json(results).at("/run/ended").asText()).isEqualTo(ended);
  }

  @ParameterizedTest
  @MethodSource("vtmc.cli.Fixtures#engines")
  void theTraceHasARowForEachEventInOrder(String engine) {
    Path trace = folder.resolve("trace.csv");
    Reply.to("run", model, options(engine), "--trace", trace);
    assertThat(trace)
        .content()
        .isEqualTo(
            """
            time,priority,event,entity
            2.0,-1,close,
            2.0,0,Till.pay,Till()
            4.0,0,Till.pay,Till()
            6.0,0,Till.pay,Till()
            """);
  }
}
