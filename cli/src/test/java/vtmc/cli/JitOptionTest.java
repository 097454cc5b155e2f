package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vtmc.cli.common.ExitStatus;

/** {@code --jit}. */
class JitOptionTest {
  private static final Path MODEL = Fixtures.ROOT.resolve("examples/bank.vtm");

  @TempDir Path folder;

  /** This JVM has no Graal, so only bytecode counts as compiled. */
  @ParameterizedTest
  @CsvSource({"auto, true", "always, true", "off, false"})
  void eachChoiceGivesTheSameResults(String jit, boolean compiled) throws IOException {
    Path results = folder.resolve("out.json");

    Reply reply = Reply.to("run", MODEL, "--set=hours=20", "--jit", jit, "--json", results);

    assertThat(reply.out())
        .isNotEmpty()
        .isEqualTo(Reply.to("run", MODEL, "--set=hours=20", "--jit=off").out());
    assertThat(Fixtures.json(results).at("/run/compiled").asBoolean()).isEqualTo(compiled);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--jit on | --jit takes auto, always or off, not `on`",
        "--jit always --engine machine | --jit always cannot go with --engine machine",
        "--jit always --profile | --jit always cannot go with --profile"
      })
  void aChoiceThatCannotBeMetIsRefused(String options, String message) {
    Reply reply = Reply.to("run", MODEL, Fixtures.options(options));

    assertThat(reply.status()).isEqualTo(ExitStatus.USAGE);
    assertThat(reply.err()).startsWith("error: " + message);
  }
}
