package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;
import static vtmc.cli.Fixtures.json;
import static vtmc.cli.Fixtures.names;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vtmc.cli.common.Console;
import vtmc.cli.common.OutputFile;
import vtmc.cli.common.UsageException;

class OutputFileTest {
  @TempDir Path folder;
  private Path model;
  private Path old;

  @BeforeEach
  void writeFiles() throws IOException {
    model = Fixtures.write(folder, "m.vtm", "print(1)");
    old = Fixtures.write(folder, "old", "earlier results");
  }

  @ParameterizedTest
  @CsvSource({
    "--json, absent/out, no such file or folder",
    "--trace, absent/out, no such file or folder",
    "--json, ., it is a folder",
    "--json, m.vtm, it is the model itself",
    "--trace, other.vtm, a name that ends in .vtm is for a model"
  })
  void aBadPathIsRefusedBeforeTheRun(String option, String name, String cause) throws IOException {
    Path path = folder.resolve(name);
    assertThat(Reply.to("run", model, option, path))
        .isEqualTo(new Reply(2, "", "error: cannot write " + path + ": " + cause + "\n"));
    assertThat(names(folder)).containsExactly("m.vtm", "old");
    assertThat(model).hasContent("print(1)");
  }

  @Test
  void oneFileCannotTakeBoth() throws IOException {
    Reply reply = Reply.to("run", model, "--json", old, "--trace", folder.resolve("./old"));
    assertThat(reply.status()).isEqualTo(2);
    assertThat(reply.err()).contains("name the same file");
    assertNothingChanged();
  }

  @Test
  void aRunThatNeverBeginsLeavesTheFile() throws IOException {
    assertThat(Reply.to("run", model, "--set", "x=1", "--json", old).status()).isEqualTo(2);
    assertNothingChanged();
  }

  @Test
  void aFileKeepsItsContentUntilTheCommit() throws UsageException {
    OutputStream nowhere = OutputStream.nullOutputStream();
    String content = "row\n".repeat(100_000);
    try (OutputFile file =
        OutputFile.open(old, model, new Console(nowhere, nowhere, false, false))) {
      file.write(content);
      assertThat(old).hasContent("earlier results");
      file.commit();
    }
    assertThat(old).hasContent(content);
  }

  @Test
  void aLinkAndPermissionsSurvive() throws IOException {
    Files.setPosixFilePermissions(old, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), old);
    Reply.to("run", model, "--json", link);
    assertThat(link).isSymbolicLink();
    assertThat(json(old).get("format").asInt()).isEqualTo(1);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(old)))
        .isEqualTo("rw-------");
    assertThat(names(folder)).containsExactly("link", "m.vtm", "old");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--json", "--trace"})
  void aFullDiskIsAnErrorAndTheOtherFileIsStillWritten(String option) {
    Path full = Path.of("/dev/full");
    assumeThat(full).exists();
    String other = option.equals("--json") ? "--trace" : "--json";
    Reply reply = Reply.to("run", model, option, full, other, old);
    assertThat(reply.status()).isEqualTo(1);
    assertThat(reply.out()).isEqualTo("1\n");
    assertThat(reply.err()).startsWith("error: cannot write /dev/full: ").hasLineCount(1);
    assertThat(old).content().containsAnyOf("\"format\"", "time,priority");
  }

  private void assertNothingChanged() throws IOException {
    assertThat(old).hasContent("earlier results");
    assertThat(names(folder)).containsExactly("m.vtm", "old");
  }
}
