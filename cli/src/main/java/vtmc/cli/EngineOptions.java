package vtmc.cli;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vtmc.vm.EngineChoice;

/** The options that choose an engine, which {@code run} and {@code test} share. */
final class EngineOptions {
  private static final int MOST_THREADS = 256;
  private static final long DEFAULT_SCHEDULER_SEED = 1;

  @Option(
      names = "--engine",
      order = 10,
      paramLabel = "NAME",
      description =
          "auto (the default, which picks sequential), sequential, optimistic (Time Warp on"
              + " threads), machine (Time Warp on modelled hardware, cycle by cycle) or seeded (Time"
              + " Warp in a hostile order that can be replayed). All give the same results.")
  String engine = "auto";

  @Option(
      names = "--threads",
      order = 11,
      paramLabel = "N",
      description = "The threads of the optimistic engine. Default: one for each core.")
  Long threads = (long) Math.min(Runtime.getRuntime().availableProcessors(), MOST_THREADS);

  @Option(
      names = "--scheduler-seed",
      order = 15,
      paramLabel = "N",
      description = "Picks the order of the seeded engine. Default: 1.")
  @Nullable Long schedulerSeed;

  @Mixin MachineOptions machine = new MachineOptions();

  EngineChoice choice() throws UsageException {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new UsageException("--threads takes 1 to " + MOST_THREADS + ", not " + threads);
    }
    EngineChoice choice =
        switch (engine) {
          case "auto", "sequential" -> new EngineChoice.Sequential();
          case "optimistic" -> new EngineChoice.Optimistic(threads.intValue());
          case "machine" -> new EngineChoice.Timed(machine.hardware());
          case "seeded" ->
              new EngineChoice.Seeded(
                  Objects.requireNonNullElse(schedulerSeed, DEFAULT_SCHEDULER_SEED));
          default ->
              throw new UsageException(
                  "--engine takes auto, sequential, optimistic, machine or seeded, not `"
                      + engine
                      + "`");
        };
    if (schedulerSeed != null && !(choice instanceof EngineChoice.Seeded)) {
      throw new UsageException("--scheduler-seed needs --engine seeded");
    }
    if (!(choice instanceof EngineChoice.Timed)) {
      machine.requireUnused();
    }
    return choice;
  }

  /** The name by which {@code --engine} asks for an engine. */
  static String name(EngineChoice choice) {
    return switch (choice) {
      case EngineChoice.Sequential _ -> "sequential";
      case EngineChoice.Optimistic _ -> "optimistic";
      case EngineChoice.Seeded _ -> "seeded";
      case EngineChoice.Timed _ -> "machine";
    };
  }
}
