package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vtmc.api.Model;
import vtmc.api.Results;

/** Each way to give a value to a param that is an enum or a list. */
class ListAndEnumParamsTest {
  private static final String MODEL =
      """
      enum Rule { fifo, spt }
      param rule = Rule.fifo
      param rota = [2, 3, 2]
      param towns = ["Rome"]
      param rules = [Rule.spt]
      print("{rule} {rota} {towns.join("|")} {rules}")
      report("staff", rota.sum())
      """;

  @TempDir Path scratch;
  private Path model;

  @BeforeEach
  void write() throws IOException {
    model = Fixtures.write(scratch, "model.vtm", MODEL);
  }

  @ParameterizedTest
  @ValueSource(strings = {"off", "always"})
  void theCommandLineSetsThemAndJsonHasThem(String jit) throws IOException {
    Path json = scratch.resolve("results.json");
    Reply reply =
        Reply.to(
            "run",
            model,
            "--jit",
            jit,
            "--json",
            json,
            "--set",
            "rule=spt",
            "--set",
            "rota=[1, 2,1,]",
            "--set",
            "towns=[New York, \"Paris, \\\"TX\\\"\", \"\"]",
            "--set",
            "rules=[fifo,Rule.spt]");

    assertThat(reply.out()).startsWith("spt [1, 2, 1] New York|Paris, \"TX\"| [fifo, spt]\n");
    assertThat(Fixtures.json(json).get("params"))
        .hasToString(
            "{\"rule\":\"spt\",\"rota\":[1,2,1],\"towns\":[\"New York\",\"Paris, \\\"TX\\\"\",\"\"],"
                + "\"rules\":[\"fifo\",\"spt\"]}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rule=spy     | did you mean `spt`?
          rule=1       | its values are `fifo`, `spt`
          rota=1,2     | takes a list in square brackets, not `1,2`
          rota=[1,,2]  | takes a list in square brackets
          rota=[[1]]   | takes a list in square brackets
          rota=[1,2.5] | takes as each element an int, not `2.5`
          towns=["a]   | takes a list in square brackets
          rules=[lifo] | takes as each element a value of Rule, not `lifo`
          """)
  void aBadValueIsRefusedWithItsCause(String setting, String cause) {
    Reply reply = Reply.to("run", model, "--set", setting);

    assertThat(reply.status()).isEqualTo(2);
    assertThat(reply.err()).contains(cause);
  }

  @Test
  void aSweepTakesSeveralOfEach() throws IOException {
    Path out = scratch.resolve("out");
    Sweeps.swept(
        model,
        out,
        "--reps 1 --set rule=fifo,spt",
        "--set",
        "rota=[1,2], [], [2, 2]",
        "--set",
        "towns=[\"a],[b\"]");

    Path runs = out.resolve("runs.csv");
    assertThat(Sweeps.column(runs, "rule"))
        .containsExactly("fifo", "fifo", "fifo", "spt", "spt", "spt");
    assertThat(Sweeps.column(runs, "rota")).startsWith("[1,2]", "[]", "[2,2]");
    assertThat(Sweeps.column(runs, "towns")).containsOnly("[\"a],[b\"]");
    assertThat(Sweeps.column(runs, "staff")).startsWith("3.0", "0.0", "4.0");
  }

  @Test
  void aScenarioFileHasThemInItsCells() throws IOException {
    Path file =
        Fixtures.write(scratch, "cases.csv", "scenario,rule,rota\nlean,SPT,\"[1, 1]\"\nusual,,\n");
    Path out = Sweeps.swept(model, scratch.resolve("out"), "--reps 1", "--scenarios", file);

    Path runs = out.resolve("runs.csv");
    assertThat(Sweeps.column(runs, "rule")).containsExactly("spt", "fifo");
    assertThat(Sweeps.column(runs, "rota")).containsExactly("[1,1]", "[2,3,2]");
    assertThat(Sweeps.column(runs, "staff")).containsExactly("2.0", "7.0");
  }

  @Test
  void theJavaApiSetsThemAndGivesThemBack() throws Exception {
    Results results =
        Model.compile(model)
            .simulation()
            .set("rule", "spt")
            .setList("rota", List.of(4, 5))
            .setList("towns", List.of("a, b"))
            .output(_ -> {})
            .run();

    assertThat(results.stat("staff", "value")).isEqualTo(9);
    assertThat(results.params())
        .containsEntry("rule", "spt")
        .containsEntry("rota", List.of(4L, 5L))
        .containsEntry("towns", List.of("a, b"))
        .containsEntry("rules", List.of("spt"));
  }
}
