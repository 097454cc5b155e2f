package vtmc.cli;

import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The work that the build records in the AOT cache: one model, under each engine in turn. */
public final class Training {
  /** A build must end even when a change has made an engine hang. */
  private static final int LIMIT_SECONDS = 60;

  private Training() {}

  /** Takes the path of the model. */
  public static void main(String[] arguments) {
    Console console = new Console(OutputStream.nullOutputStream(), System.err, false, true);
    CompletableFuture.delayedExecutor(LIMIT_SECONDS, TimeUnit.SECONDS).execute(console::interrupt);
    for (String engine : List.of("auto", "optimistic")) {
      Commands.execute(
          console, "run", arguments[0], "--engine", engine, "--seed=1", "--json=/dev/stdout");
    }
    System.exit(ExitStatus.DONE);
  }
}
