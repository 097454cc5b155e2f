package vtmc.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.util.concurrent.CountDownLatch;
import vtmc.cli.common.Console;
import vtmc.cli.common.ExitStatus;
import vtmc.cli.common.FailureReporter;
import vtmc.cli.common.ShutdownWait;
import vtmc.cli.study.StudyCommand;
import vtmc.cli.sweep.SweepRunner;
import vtmc.vm.Simulation;

/** Ties the command to the process: its streams, its signals and its exit status. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    run(
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        arguments);
  }

  /** Carries out a command line, and ends the process. */
  public static void run(OutputStream out, OutputStream err, String[] arguments) {
    Console console =
        new Console(out, err, Boolean.getBoolean("vtmc.bar"), System.getenv("VTMC_DEBUG") != null);
    Thread.setDefaultUncaughtExceptionHandler((_, thrown) -> reportAndHalt(thrown, console));
    String command = arguments.length == 0 ? "" : arguments[0];
    prepare(command);
    CountDownLatch finished = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> windUp(console, finished)));
    int status = Commands.execute(console, arguments);
    finished.countDown();
    // A signal has its own status, and these two commands leave work to shutdown hooks.
    if (console.interrupted() || command.equals("study") || command.equals("repl")) {
      System.exit(status);
    }
    // `exit` would first open every jar, in search of a logger to tell of it.
    Runtime.getRuntime().halt(status);
  }

  /** Of several threads that fail at once, only the first reports. */
  private static synchronized void reportAndHalt(Throwable thrown, Console console) {
    try {
      Runtime.getRuntime().halt(FailureReporter.report(thrown, console));
    } catch (OutOfMemoryError _) {
      // The model is still running on another thread, and holds all of the heap.
      console.reportFullHeap();
      Runtime.getRuntime().halt(ExitStatus.FAILED);
    } finally {
      Runtime.getRuntime().halt(ExitStatus.FAULT);
    }
  }

  private static void prepare(String command) {
    switch (command) {
      case "study" -> StudyCommand.compileLate();
      case "run", "test", "repl" -> Simulation.prepare();
      case "sweep" -> {
        Simulation.prepare();
        SweepRunner.prepare();
      }
      default -> {}
    }
  }

  /** After a signal the JVM exits as soon as this returns, with 128 plus the signal's number. */
  private static void windUp(Console console, CountDownLatch finished) {
    console.interrupt();
    ShutdownWait.await(finished);
  }
}
