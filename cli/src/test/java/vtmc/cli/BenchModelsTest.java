package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import vtmc.cli.common.ModelFiles;

/** No test runs the benchmarks, so this keeps their models in step with the language. */
class BenchModelsTest {
  static List<Path> models() throws IOException {
    try (Stream<Path> files = Files.walk(Fixtures.ROOT.resolve("bench"))) {
      return files
          .filter(file -> file.toString().endsWith(ModelFiles.EXTENSION))
          .filter(file -> !file.getParent().endsWith("lib"))
          .filter(file -> !file.getParent().endsWith("jobshop") || file.endsWith("main.vtm"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void compiles(Path model) {
    assertThat(Reply.to("check", model)).isEqualTo(new Reply(0, "", ""));
  }
}
