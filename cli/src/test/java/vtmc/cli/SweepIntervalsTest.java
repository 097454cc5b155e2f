package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static vtmc.cli.Sweeps.QUEUE;
import static vtmc.cli.Sweeps.assertSameFiles;
import static vtmc.cli.Sweeps.column;
import static vtmc.cli.Sweeps.number;
import static vtmc.cli.Sweeps.rows;
import static vtmc.cli.Sweeps.sweep;
import static vtmc.cli.Sweeps.swept;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The intervals of a sweep, and replicating until they are narrow. */
class SweepIntervalsTest {
  private static final String NOISY =
      "param shift = 0.0\nparam spread = 1.0\nreport(\"y\", 10 + shift + spread * normal(0, 1))\n";

  @TempDir Path folder;

  private Path model(String text) throws IOException {
    return Fixtures.write(folder, "model.vtm", text);
  }

  /** The quantiles are those of any table of Student's t. */
  @ParameterizedTest
  @CsvSource({"2, 12.7062047", "5, 2.7764451", "30, 2.0452296"})
  void anIntervalIsStudents(int reps, double t) throws IOException {
    Path out = swept(model(NOISY), folder.resolve("out"), "--set shift=1e6 --reps " + reps);
    double[] values =
        rows(out.resolve("runs.csv")).stream().mapToDouble(row -> number(row, "y")).toArray();
    double mean = Arrays.stream(values).sum() / reps;
    double variance = Arrays.stream(values).map(y -> (y - mean) * (y - mean)).sum() / (reps - 1);

    Map<String, String> row = rows(out.resolve("summary.csv")).getFirst();
    assertThat(number(row, "mean")).isCloseTo(mean, within(1e-8));
    assertThat(number(row, "low")).isCloseTo(mean - t * Math.sqrt(variance / reps), within(1e-6));
    assertThat(number(row, "high")).isCloseTo(mean + t * Math.sqrt(variance / reps), within(1e-6));
  }

  @Test
  void oneValueHasNoInterval() throws IOException {
    Path out =
        swept(model("report(\"y\", 3)\nreport(\"z\", inf)"), folder.resolve("out"), "--reps 1");
    assertThat(out.resolve("summary.csv"))
        .hasContent("result,reps,mean,low,high\ny,1,3.0,,\nz,1,inf,,\n");
  }

  @Test
  void differencesArePairedSoCommonNoiseCancels() throws IOException {
    Path out = swept(model(NOISY), folder.resolve("out"), "--set shift=0,0.25,-1");

    List<Map<String, String>> differences = rows(out.resolve("differences.csv"));
    assertThat(differences).extracting(row -> row.get("shift")).containsExactly("0.25", "-1.0");
    for (Map<String, String> row : differences) {
      assertThat(number(row, "low")).isCloseTo(number(row, "shift"), within(1e-12));
      assertThat(number(row, "high")).isCloseTo(number(row, "shift"), within(1e-12));
    }
    assertThat(rows(out.resolve("summary.csv")))
        .allMatch(row -> number(row, "high") - number(row, "low") > 0.5);
  }

  /**
   * Of 300 true 95% intervals, 272 to 296 cover with a chance of 99.9%. A 90% interval would mostly
   * fall short.
   */
  @Test
  void intervalsCoverTheMeanOfAQueueNineteenTimesInTwenty() throws IOException {
    Path model = model(QUEUE);
    int covered = 0;
    for (int seed = 1; seed <= 300; seed++) {
      Path out =
          swept(
              model,
              folder.resolve("out" + seed),
              "--quiet --set load=0.25 --set horizon=200 --reps 20 --seed " + seed);
      for (Map<String, String> row : rows(out.resolve("summary.csv"))) {
        if (row.get("result").equals("length.mean")
            && number(row, "low") <= 1 / 3.0
            && 1 / 3.0 <= number(row, "high")) {
          covered++;
        }
      }
    }
    assertThat(covered).isBetween(272, 296);
  }

  @Test
  void precisionStopsEachScenarioAtTheFirstNumberThatIsEnough() throws IOException {
    Path model = model(NOISY);
    String plan = "--set spread=0.01,1,2 --reps 4 --precision y=4% --threads ";
    Path out = swept(model, folder.resolve("out"), plan + 5);
    assertSameFiles(out, swept(model, folder.resolve("one"), plan + 1));

    List<Map<String, String>> summary = rows(out.resolve("summary.csv"));
    assertThat(summary).allMatch(SweepIntervalsTest::isNarrow);
    assertThat(summary.getFirst()).containsEntry("reps", "4");
    int reps = (int) number(summary.getLast(), "reps");
    assertThat(reps).isGreaterThan((int) number(summary.get(1), "reps"));
    Path fewer = swept(model, folder.resolve("fewer"), "--set spread=2 --reps " + (reps - 1));
    assertThat(rows(fewer.resolve("summary.csv")))
        .hasSize(1)
        .noneMatch(SweepIntervalsTest::isNarrow);
  }

  private static boolean isNarrow(Map<String, String> row) {
    return number(row, "high") - number(row, "mean") <= 0.04 * number(row, "mean");
  }

  @Test
  void precisionGivesUpAtTheLimitAndOnAScenarioThatAlwaysFails() throws IOException {
    Path out = folder.resolve("out");
    Reply reply =
        sweep(
            model("param ok = true\nassert ok\n" + NOISY),
            out,
            "--set ok=true,false --reps 3 --precision y=0.001 --max-reps 12");

    assertThat(reply.err())
        .contains(
            "warning: --precision y=0.001 was not reached in 1 scenario\n",
            "with ok=true",
            "3 of 15 replications failed");
    assertThat(column(out.resolve("summary.csv"), "reps")).containsExactly("12", "0");
  }

  @Test
  void aMisspeltResultIsNamedAtOnceAndCanBeMended() throws IOException {
    Path model = model(QUEUE);
    Reply reply = sweep(model, folder.resolve("out"), "--precision length=50%");

    assertThat(reply.err())
        .contains("the model has no result `length`", "did you mean `length.mean`?");
    assertThat(reply.status()).isEqualTo(2);
    swept(model, folder.resolve("out"), "--precision length.mean=50%");
  }
}
