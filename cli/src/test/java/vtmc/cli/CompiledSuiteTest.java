package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs {@code spec/tests} through {@code ./vtmc}, as the compiled code that its users get. */
@ExtendWith(Clone.Shared.class)
class CompiledSuiteTest {
  /** Graal compiles each function and loop as soon as it has run, and the model waits for that. */
  private static final String FORCED_GRAAL =
      "-Dpolyglot.engine.AllowExperimentalOptions=true -Dpolyglot.engine.BackgroundCompilation=false"
          + " -Dpolyglot.engine.SingleTierCompilationThreshold=3 -Dpolyglot.engine.MinInvokeThreshold=1"
          + " -Dpolyglot.engine.TraceCompilation=true -Dpolyglot.log.file=graal.log";

  /**
   * Graal takes minutes over the whole suite, which is too long for one launch on a busy computer.
   */
  private static final int PARTS = 3;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"sequential", "seeded"})
  void asBytecode(String engine, Clone clone) throws Exception {
    pass(clone, "", files(), "--jit=always", "--engine=" + engine);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void withGraalForcedToCompile(int part, Clone clone) throws Exception {
    List<Path> all = files();
    List<Path> some =
        IntStream.range(0, all.size()).filter(i -> i % PARTS == part).mapToObj(all::get).toList();

    pass(clone, FORCED_GRAAL, some, "--jit=off", "--engine=sequential");

    List<String> log = Files.readAllLines(folder.resolve("graal.log"));
    assertThat(log).filteredOn(line -> line.contains("opt done")).hasSizeGreaterThan(100);
    assertThat(log).noneMatch(line -> line.contains("opt failed"));
  }

  private static List<Path> files() throws UsageException {
    return TestFiles.find(List.of(Fixtures.ROOT.resolve("spec/tests")));
  }

  private void pass(Clone clone, String javaOptions, List<Path> files, String... options)
      throws IOException {
    Reply reply =
        new Launch(
                folder,
                Map.of("VTMC_JAVA_OPTIONS", javaOptions),
                clone.tree().resolve("vtmc"),
                "test",
                files.toArray(),
                options)
            .reply();
    assertThat(reply.out()).as(reply.err()).isEqualTo(files.size() + " passed, 0 failed\n");
  }
}
