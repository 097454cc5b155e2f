package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static vtmc.cli.Fixtures.options;
import static vtmc.cli.Fixtures.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/**
 * Graal compiles one side of a call before the interpreter has seen what passes through it. The
 * other side must then assume nothing about the types of the arguments or of the result.
 */
@ExtendWith(Clone.Shared.class)
class CompiledCallsTest {
  /** Compiles each function alone, early, and while the model waits, so that every run is alike. */
  private static final String EAGER_GRAAL =
      "-Dpolyglot.engine.AllowExperimentalOptions=true -Dpolyglot.engine.TraceCompilation=true"
          + " -Dpolyglot.engine.BackgroundCompilation=false -Dpolyglot.compiler.Inlining=false"
          + " -Dpolyglot.engine.SingleTierCompilationThreshold=100";

  private static final String RUN_OPTIONS = "--engine sequential --jit off";

  @TempDir Path folder;

  /** The interpreter only ever resumes `nap`. Each fresh call of it comes from compiled code. */
  @Test
  void aProcessIsFirstCalledByCompiledCode(Clone clone) throws IOException {
    String model =
        """
        var naps = 0
        process toil() { wait 1 }
        process nap(length: float) {
            wait length
            naps += 1
        }
        process worker() {
            for turn in 0..4_000 {
                toil()
                if turn >= 2_000 { nap(0.5) }
            }
        }
        start worker()
        run
        print(naps)
        """;

    assertThat(runCompiled(clone, model, "worker", "nap")).isEqualTo("2000\n");
  }

  /** The interpreter only ever sees `find` give an int. Its `none` comes from compiled code. */
  @Test
  void aRecursionIsCompiledBeforeItFirstReturns(Clone clone) throws IOException {
    String model =
        """
        fn find(depth: int, wanted: bool) -> int? {
            if depth > 0 { return find(depth - 1, wanted) }
            if wanted { return 7 }
            return none
        }
        fn score(wanted: bool) -> int { return find(0, wanted) ?? 1 }
        var total = find(2_000, true) ?? 0
        for turn in 0..4_000 { total += score(turn < 2_000) }
        print(total)
        """;

    assertThat(runCompiled(clone, model, "score", "find")).isEqualTo("16007\n");
  }

  /** Gives the model's output, after checking that Graal compiled these functions. */
  private String runCompiled(Clone clone, String model, String... functions) throws IOException {
    Object[] command = {
      clone.tree().resolve("vtmc"), "run", write(folder, "m.vtm", model), options(RUN_OPTIONS)
    };
    Reply reply = new Launch(folder, Map.of("VTMC_JAVA_OPTIONS", EAGER_GRAAL), command).reply();
    assertThat(reply.status()).as(reply.out() + reply.err()).isZero();
    for (String function : functions) {
      assertThat(reply.err().lines())
          .anyMatch(line -> line.contains("opt done") && line.contains(" " + function + " "));
    }
    return reply.out();
  }
}
