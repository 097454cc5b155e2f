package vtmc.cli;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import vtmc.cli.common.Console;

/**
 * The work that the build records in an AOT cache. The cache holds the classes that this loads and
 * the lambdas that it reaches, and any other costs a user's command up to a millisecond.
 */
public final class CacheTraining {
  /** A build must end even when a change has made an engine hang. */
  private static final int LIMIT_SECONDS = 60;

  private final Console console =
      new Console(OutputStream.nullOutputStream(), System.err, false, true);
  private final Path tree;
  private final Path scratch;
  private final String model;

  private CacheTraining(Path tree, Path scratch) {
    this.tree = tree;
    this.scratch = scratch;
    this.model = tree.resolve("scripts/training.vtm").toString();
  }

  /** Takes the launcher's name for the JVM, the source tree, and a folder to make and write in. */
  public static void main(String[] arguments) {
    CacheTraining training = new CacheTraining(Path.of(arguments[1]), Path.of(arguments[2]));
    CompletableFuture.delayedExecutor(LIMIT_SECONDS, TimeUnit.SECONDS)
        .execute(training.console::interrupt);
    boolean plain = arguments[0].equals("plain");
    String jit = plain ? "--jit=auto" : "--jit=off";
    if (plain) {
      training.useEachCommand();
    }
    training.runUnderEachEngine(jit);
    Main.main(new String[] {"run", training.model, "--set", "horizon=10", jit});
  }

  private void runUnderEachEngine(String jit) {
    for (String engine : List.of("auto", "optimistic")) {
      vtmc("run", model, "--engine", engine, "--seed=1", "--json=/dev/stdout", jit);
    }
  }

  /** The language suite reaches every construct and built-in, and most errors. */
  private void useEachCommand() {
    vtmc("--version");
    vtmc("--help");
    vtmc("check", model);
    vtmc("explain", model);
    for (String jit : List.of("auto", "always")) {
      vtmc("test", tree.resolve("spec/tests").toString(), "--jit", jit);
    }
    String out = scratch.toString();
    vtmc("sweep", model, "--set", "stations=4,8", "--set=horizon=200", "--reps", "5", "--out", out);
  }

  private void vtmc(String... arguments) {
    Commands.execute(console, arguments);
  }
}
