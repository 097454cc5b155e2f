package vtmc.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import vtmc.cli.sweep.Sweep;
import vtmc.vm.Simulation;

/** Ties the command to the process: its streams, its signals and its exit status. */
public final class Main {
  /** How long a signal waits for the command to write what it has. */
  private static final Duration LAST_WORDS = Watcher.GRACE.plusMillis(800);

  private Main() {}

  public static void main(String[] arguments) {
    Console console =
        new Console(
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Boolean.getBoolean("vtmc.bar"),
            System.getenv("VTMC_DEBUG") != null);
    Thread.setDefaultUncaughtExceptionHandler(
        (_, thrown) -> {
          try {
            Runtime.getRuntime().halt(Errors.report(thrown, console));
          } finally {
            Runtime.getRuntime().halt(ExitStatus.FAULT);
          }
        });
    if (arguments.length > 0 && arguments[0].equals("study")) {
      StudyCommand.compileLate();
    } else if (arguments.length > 0
        && (arguments[0].equals("run") || arguments[0].equals("repl"))) {
      Simulation.prepare();
    } else if (arguments.length > 0 && arguments[0].equals("sweep")) {
      Simulation.prepare();
      Sweep.prepare();
    }
    CountDownLatch finished = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> windUp(console, finished)));
    int status = Commands.execute(console, arguments);
    finished.countDown();
    System.exit(status);
  }

  /** After Ctrl-C the JVM exits with 130 as soon as this returns, whatever is still running. */
  private static void windUp(Console console, CountDownLatch finished) {
    console.interrupt();
    try {
      boolean unused = finished.await(LAST_WORDS.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
