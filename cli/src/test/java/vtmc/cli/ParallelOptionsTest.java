package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static vtmc.cli.Fixtures.json;
import static vtmc.cli.Fixtures.options;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;
import vtmc.cli.common.EnumNames;
import vtmc.cli.common.ExitStatus;
import vtmc.vm.kernel.tree.TimestampRepresentation;

/** Parallel statements as the command line runs, reports and explains them. */
class ParallelOptionsTest {
  private static final Path SUITE = Fixtures.ROOT.resolve("spec/tests/parallel");
  private static final Path EXAMPLES = Fixtures.ROOT.resolve("examples/parallel");

  static final List<String> SMALL_EXAMPLES =
      List.of(
          "histogram.vtm --set walks=400 --set steps=30",
          "search.vtm --set wanted=34",
          "sort.vtm --set size=300",
          "triangular.vtm --set rows=400");

  private static final String LOOPS =
      """
      fn slow(n: int) -> int { return if n < 2 { n } else { slow(n - 1) + slow(n - 2) } }
      var total = 0
      var last = 1
      for i in 0..20 { total += slow(i) }
      for i in 0..20 { last = slow(last % 9 + 1) }
      for i in 0..20 { total += i }
      for i in 0..20 { total += slow(randint(0..9)) }
      print(total + last)
      """;

  @TempDir Path folder;

  static Stream<String> settings() {
    return Stream.of(TimestampRepresentation.values())
        .map(each -> "--timestamps " + EnumNames.word(each) + " --timestamp-bits 8 --engine ")
        .flatMap(
            start ->
                Stream.of(
                    start + "seeded --branches both",
                    start + "machine --branches test --batch 5",
                    start + "optimistic --threads 3 --parallelize"));
  }

  @ParameterizedTest
  @MethodSource("settings")
  void theSuitePassesAtEightBits(String settings) {
    Reply reply = Reply.to("test", SUITE, options(settings));

    assertThat(reply.out()).matches("\\d\\d+ passed, 0 failed\n");
  }

  @Test
  void noExampleIsLeftOut() throws IOException {
    assertThat(Fixtures.names(EXAMPLES))
        .isEqualTo(SMALL_EXAMPLES.stream().map(line -> options(line)[0]).toList());
  }

  @ParameterizedTest
  @FieldSource("SMALL_EXAMPLES")
  void anExampleIsRepairedToTheSequentialOutput(String example) throws IOException {
    String[] words = options(example);
    words[0] = EXAMPLES.resolve(words[0]).toString();
    Path results = folder.resolve("results.json");
    Reply expected = Reply.to("run", words, "--quiet", "--engine", "sequential");
    assertThat(expected.status()).isZero();
    for (String engine : List.of("auto", "optimistic", "seeded", "machine --timestamp-bits 8")) {
      assertThat(Reply.to("run", words, "--quiet", "--json", results, "--engine", options(engine)))
          .isEqualTo(expected);
    }

    JsonNode document = json(results);
    assertThat(document.at("/parallel/rollbacks").asLong()).isPositive();
    assertThat(document.at("/parallel/rescales").asLong()).isPositive();
    assertThat(document.at("/parallel/tasks")).isEqualTo(document.at("/run/events"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --timestamp-bits 7   | --timestamp-bits takes 8 to 64, not 7
          --timestamp-bits 65  | --timestamp-bits takes 8 to 64, not 65
          --timestamp-bits x   | --timestamp-bits
          --timestamps float   | --timestamps takes integer, length, exponential, arithmetic, moving-head or
          --estimator best     | --estimator takes even, counted or measured, not `best`
          --branches all       | --branches takes test, predict or both, not `all`
          --batch 0            | --batch takes 1 to 1000000, not 0
          """)
  void aBadOptionIsRefused(String option, String message) {
    for (String command : List.of("run", "test")) {
      Reply reply = Reply.to(command, SUITE.resolve("loops.vtm"), options(option));

      assertThat(reply.status()).isEqualTo(ExitStatus.USAGE);
      assertThat(reply.err()).contains(message);
    }
  }

  @Test
  void theSummaryAndTheSecondsCountParallelCode() throws IOException {
    Path results = folder.resolve("results.json");
    Reply reply = Reply.to("run", SUITE.resolve("loops.vtm"), "--engine", "machine");
    Reply.to("run", SUITE.resolve("loops.vtm"), "--engine", "sequential", "--json", results);

    assertThat(reply.err())
        .containsPattern("^parallel code: [\\d,]+ tasks in .* rollbacks\n.* cycles, speedup");
    assertThat(json(results).at("/run/seconds").asDouble()).isPositive();
    assertThat(json(results).has("parallel")).isFalse();
  }

  @Test
  void explainSaysWhyEachLoopIsTakenOrLeft() throws IOException {
    Path model = Fixtures.write(folder, "model.vtm", LOOPS);

    assertThat(Reply.to("explain", model, "--parallelize").out().replace(folder + "/", ""))
        .isEqualTo(
            """
            PARALLEL CODE

            parallel for (model.vtm:4)
              its turns are a balanced tree of tasks
              total is deferred, because tasks add to it or set it, and none reads it

            the code after the parallel statement (model.vtm:4)
              can run beside it, since neither writes what the other uses

            LOOPS

            model.vtm:4 is parallel
              because its turns may be long, and none is sure to need the one before

            model.vtm:5 stays plain
              because each turn needs `last` from the one before

            model.vtm:6 stays plain
              because its turns have no loop or recursion, and so are too short

            model.vtm:7 stays plain
              because its turns draw from one random stream; give each a `Stream(i)`
            """);
    assertThat(Reply.to("explain", model).out())
        .contains("LOOPS THAT --parallelize WOULD PICK\n\n" + model + ":4\n")
        .doesNotContain(":5");
  }
}
