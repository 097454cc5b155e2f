package vtmc.vm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each model under {@code errors/} has beside it all that it prints, and then its whole report. */
class ErrorReportTest {
  static Stream<Path> models() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/errors"))) {
      return files.filter(file -> file.toString().endsWith(".vtm")).sorted().toList().stream();
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void isTheSameUnderEveryEngine(Path model) throws Exception {
    String expected = Files.readString(Path.of(model.toString().replaceAll("vtm$", "txt")));
    for (EngineChoice engine : Models.engines().toList()) {
      StringBuilder shown = new StringBuilder();
      Results results =
          Models.run(Files.readString(model), engine, line -> shown.append(line).append('\n'));
      assertThat(shown + results.error().render()).as("%s", engine).isEqualTo(expected);
    }
  }
}
