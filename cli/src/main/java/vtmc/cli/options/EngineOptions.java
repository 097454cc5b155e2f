package vtmc.cli.options;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vtmc.cli.common.UsageException;
import vtmc.vm.EngineChoice;
import vtmc.vm.Jit;
import vtmc.vm.kernel.EngineCounts;
import vtmc.vm.kernel.SpeculationPolicy;
import vtmc.vm.text.Numbers;

/** The options that choose an engine, which several commands share. */
public final class EngineOptions {
  private static final int MOST_THREADS = 256;
  private static final long DEFAULT_SCHEDULER_SEED = 1;

  @Option(
      names = "--engine",
      completionCandidates = CompletionCandidates.Engines.class,
      order = 10,
      paramLabel = "NAME",
      description =
          "auto (the default: whichever of the next two is faster), sequential, optimistic (Time Warp on"
              + " threads), machine (Time Warp on modelled hardware, cycle by cycle) or seeded (Time"
              + " Warp in a hostile order that can be replayed). All give the same results.")
  public String engine = "auto";

  @Option(
      names = "--threads",
      order = 11,
      paramLabel = "N",
      description = "The threads of the optimistic and auto engines. Default: one for each core.")
  public Long threads = (long) Math.min(Runtime.getRuntime().availableProcessors(), MOST_THREADS);

  @Option(
      names = "--cancellation",
      completionCandidates = CompletionCandidates.Cancellations.class,
      order = 14,
      paramLabel = "POLICY",
      description =
          "What a rollback does to the events that were scheduled: aggressive (the default) cancels"
              + " them at once, and lazy only if they are not scheduled again.")
  String cancellation = "aggressive";

  @Option(
      names = "--window",
      order = 15,
      paramLabel = "TIME",
      description =
          "How far in simulated time an event may run ahead of the oldest. Default: no bound.")
  String window = "inf";

  @Option(
      names = "--scheduler-seed",
      order = 16,
      paramLabel = "N",
      description = "Picks the order of the seeded engine. Default: 1.")
  @Nullable Long schedulerSeed;

  @Option(
      names = "--jit",
      completionCandidates = CompletionCandidates.Jits.class,
      order = 9,
      paramLabel = "WHEN",
      description =
          "When to compile the model to JVM bytecode: auto (the default: each function as soon as it"
              + " is warm), always (before its first call) or off (the interpreter and Graal run it)."
              + " All give the same results.")
  public String jit = "auto";

  @Mixin public MachineOptions machine = new MachineOptions();

  public EngineChoice choice() throws UsageException {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new UsageException("--threads takes 1 to " + MOST_THREADS + ", not " + threads);
    }
    SpeculationPolicy policy = policy();
    EngineChoice choice =
        switch (engine) {
          case "auto" -> new EngineChoice.Auto(threads.intValue(), policy);
          case "sequential" -> new EngineChoice.Sequential();
          case "optimistic" -> new EngineChoice.Optimistic(threads.intValue(), policy);
          case "machine" -> new EngineChoice.Timed(machine.hardware(), policy);
          case "seeded" ->
              new EngineChoice.Seeded(
                  Objects.requireNonNullElse(schedulerSeed, DEFAULT_SCHEDULER_SEED), policy);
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

  public Jit jit() throws UsageException {
    Jit choice =
        switch (jit) {
          case "auto" -> Jit.AUTO;
          case "always" -> Jit.ALWAYS;
          case "off" -> Jit.OFF;
          default -> throw new UsageException("--jit takes auto, always or off, not `" + jit + "`");
        };
    if (choice == Jit.ALWAYS && engine.equals("machine")) {
      throw new UsageException(
          "--jit always cannot go with --engine machine, which counts cycles in the interpreter");
    }
    return choice;
  }

  private SpeculationPolicy policy() throws UsageException {
    double time = Numbers.parseFloat(window).orElse(Double.NaN);
    if (!(time >= 0)) {
      throw new UsageException("--window takes a time of 0 or more, not `" + window + "`");
    }
    return switch (cancellation) {
      case "aggressive" -> new SpeculationPolicy(SpeculationPolicy.Cancellation.AGGRESSIVE, time);
      case "lazy" -> new SpeculationPolicy(SpeculationPolicy.Cancellation.LAZY, time);
      default ->
          throw new UsageException(
              "--cancellation takes aggressive or lazy, not `" + cancellation + "`");
    };
  }

  /** The options that ask for a policy, each after a space; none for the default. */
  public static String text(SpeculationPolicy policy) {
    return (policy.cancellation() == SpeculationPolicy.Cancellation.LAZY
            ? " --cancellation lazy"
            : "")
        + (Double.isFinite(policy.window())
            ? " --window " + Numbers.shortest(policy.window())
            : "");
  }

  /** The engine that ran most of the events, which is never {@code auto}. */
  public static EngineChoice chief(EngineChoice choice, EngineCounts counts) {
    return 2 * counts.inOrder() < counts.events() ? speculative(choice) : inOrder(choice);
  }

  private static EngineChoice speculative(EngineChoice choice) {
    return switch (choice) {
      case EngineChoice.Auto(int threads, SpeculationPolicy policy) ->
          new EngineChoice.Optimistic(threads, policy);
      case EngineChoice.SeededAuto(long seed, SpeculationPolicy policy) ->
          new EngineChoice.Seeded(seed, policy);
      case EngineChoice.Alternating(EngineChoice other, _) -> other;
      default -> choice;
    };
  }

  private static EngineChoice inOrder(EngineChoice choice) {
    return speculative(choice).equals(choice) ? choice : new EngineChoice.Sequential();
  }

  /** The name by which {@code --engine} asks for an engine. */
  public static String name(EngineChoice choice) {
    return switch (choice) {
      case EngineChoice.Auto _, EngineChoice.Alternating _, EngineChoice.SeededAuto _ -> "auto";
      case EngineChoice.Sequential _ -> "sequential";
      case EngineChoice.Optimistic _ -> "optimistic";
      case EngineChoice.Seeded _ -> "seeded";
      case EngineChoice.Timed _ -> "machine";
    };
  }
}
