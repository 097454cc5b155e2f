package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import vtmc.cli.common.Console;

/** A command line means the same, whether or not Picocli reads it. */
class CommonCommandLinesTest {
  private final Console console =
      new Console(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false, false);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run m.vtm",
        "run --quiet @m.vtm --set a=1 --set=b=--c --set \"c=${d}\" --seed 007",
        "run --json a --trace=b --report c --engine=seeded --threads 3 run",
        "sweep m.vtm --out o --set a=1,2 --seed=9 --reps 30 --scenarios s.csv --shard 1/2",
        "sweep --quiet --out=o --engine sequential --threads=1 m.vtm",
        "test a --engine optimistic b c --threads 2",
        "check m.vtm",
        "check a.vtm b.vtm"
      })
  void givesWhatPicocliGives(String line) {
    String[] words = line.split(" ");
    CommandLine picocli = Commands.model(console).commandLine().setExpandAtFiles(false);
    Object expected = picocli.parseArgs(words).subcommand().commandSpec().userObject();
    assertThat((Object) CommonCommandLines.read(console, words))
        .hasSameClassAs(expected)
        .usingRecursiveComparison()
        .withEqualsForType(Path::equals, Path.class)
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "explain m.vtm",
        "run",
        "run a b",
        "run m.vtm --help",
        "run m.vtm -V",
        "run -- m.vtm",
        "run m\0.vtm",
        "run m.vtm --set",
        "run m.vtm --set=",
        "run m.vtm --set --quiet",
        "run m.vtm --seed 1 --seed 2",
        "run m.vtm --seed -1",
        "run m.vtm --seed 1_000",
        "run m.vtm --seed 9223372036854775808",
        "run m.vtm --quiet --quiet",
        "run m.vtm --quiet=false",
        "run --profile m.vtm",
        "run m.vtm --reps 3",
        "sweep m.vtm --reps 3",
        "test --engine auto",
        "test a --quiet",
        "check m.vtm --quiet",
        "check m.vtm --seed 1"
      })
  void leavesAllElseToPicocli(String line) {
    assertThat(CommonCommandLines.read(console, line.split(" "))).isNull();
  }
}
