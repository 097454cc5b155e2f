package vtmc.cli.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vtmc.cli.Fixtures;
import vtmc.cli.Reply;
import vtmc.cli.common.ExitStatus;
import vtmc.vm.polyglot.Profile;

/** Each model spends all its time in a few lines, so no test depends on when samples come. */
class ProfileTest {
  @TempDir Path folder;

  /** The rows of the table, as self, total and place. */
  private List<String[]> rows(String model) throws IOException {
    Reply reply = Reply.to("run", Fixtures.write(folder, "m.vtm", model), "--profile", "--quiet");
    assertThat(reply.status()).as(reply.err()).isZero();
    assertThat(reply.out()).isEmpty();
    assertThat(reply.err()).startsWith("hot lines, from ");
    return reply
        .err()
        .replace(folder + "/", "")
        .lines()
        .skip(2)
        .map(row -> row.strip().split("%? +", 4))
        .toList();
  }

  @Test
  void aLineIsChargedForItselfAndItsCallerInTotal() throws IOException {
    List<String[]> rows =
        rows(
            """
            fn churn() -> int {
                var sum = 0
                for i in 0..3_000_000 { sum += i * i % 7 }
                return sum
            }
            event work() {
                assert churn() > 0
            }
            schedule work()
            run
            """);

    assertThat(rows.getFirst()[2]).isEqualTo("m.vtm:3");
    assertThat(rows.getFirst()[3]).isEqualTo("for i in 0..3_000_000 { sum += i * i % 7 }");
    assertThat(rows)
        .filteredOn(row -> row[2].equals("m.vtm:7"))
        .singleElement()
        .matches(row -> Double.parseDouble(row[1]) >= Double.parseDouble(rows.getFirst()[0]));
  }

  @Test
  void theLibraryIsChargedToTheLineThatCallsIt() throws IOException {
    List<String[]> rows =
        rows(
            """
            let desk = Resource(1)
            process visit() {
                for i in 0..20_000 {
                    desk.acquire(); wait 1; desk.release()
                }
            }
            for i in 0..3 { start visit() }
            run
            """);

    assertThat(rows)
        .map(row -> row[2])
        .allMatch(place -> place.startsWith("m.vtm:"))
        .contains("m.vtm:4", "m.vtm:8");
  }

  @Test
  void theOutputIsThatOfAPlainRunAndAnErrorKeepsTheProfile() throws IOException {
    Path model =
        Fixtures.write(
            folder, "m.vtm", "parallel for i in 0..3 { print(uniform(0, 1)) }\nfail(\"end\")");
    Reply plain = Reply.to("run", model, "--quiet");
    Reply profiled = Reply.to("run", model, "--quiet", "--profile", "--parallelize");

    assertThat(profiled.status()).isEqualTo(ExitStatus.FAILED);
    assertThat(profiled.out()).isEqualTo(plain.out()).hasLineCount(3);
    assertThat(profiled.err()).startsWith(plain.err()).contains("hot lines");
  }

  @ParameterizedTest
  @ValueSource(strings = {"optimistic", "machine", "seeded"})
  void otherEnginesAreRefused(String engine) throws IOException {
    Reply reply =
        Reply.to("run", Fixtures.write(folder, "m.vtm", ""), "--profile", "--engine", engine);

    assertThat(reply.status()).isEqualTo(ExitStatus.USAGE);
    assertThat(reply.err()).contains("cannot go with --engine " + engine);
  }

  @Test
  void theTableIsAlignedAndWarnsOfFewSamples() {
    List<Profile.Line> lines =
        List.of(
            new Profile.Line("m.vtm", 12, "x".repeat(61), 0.75, 1),
            new Profile.Line("m.vtm", 3, "run", 0.25, 0.25));

    assertThat(ProfileOption.render(new Profile(4, lines)).lines())
        .containsExactly(
            "hot lines, from 4 samples, which is too few to trust:",
            "    self   total",
            "   75.0%  100.0%  m.vtm:12  " + "x".repeat(57) + "...",
            "   25.0%   25.0%  m.vtm:3   run");
    assertThat(ProfileOption.render(new Profile(0, List.of()))).startsWith("no hot lines");
  }
}
