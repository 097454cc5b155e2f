package vtmc.vm;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Program;
import vtmc.compiler.source.Diagnostic;
import vtmc.vm.interpreter.Labels;
import vtmc.vm.interpreter.runtime.ModelAtlas;
import vtmc.vm.interpreter.runtime.Runs;
import vtmc.vm.interpreter.runtime.Storage;
import vtmc.vm.interpreter.runtime.World;
import vtmc.vm.interpreter.tree.Pacing;
import vtmc.vm.interpreter.tree.Trees;
import vtmc.vm.kernel.AutoEngine;
import vtmc.vm.kernel.Counts;
import vtmc.vm.kernel.Engine;
import vtmc.vm.kernel.Governor;
import vtmc.vm.kernel.MeasuringGovernor;
import vtmc.vm.kernel.OptimisticEngine;
import vtmc.vm.kernel.Policy;
import vtmc.vm.kernel.Recorder;
import vtmc.vm.kernel.Scheduler;
import vtmc.vm.kernel.SequentialEngine;
import vtmc.vm.kernel.Task;
import vtmc.vm.kernel.Timing;
import vtmc.vm.kernel.TreePolicy;
import vtmc.vm.kernel.Workload;
import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.Machine;
import vtmc.vm.machine.Measurements;
import vtmc.vm.machine.Usage;
import vtmc.vm.machine.host.Briefing;
import vtmc.vm.machine.host.Host;
import vtmc.vm.stats.Chronicle;

/** Makes the engines that a choice stands for: one for events, and one for trees. */
final class Engines {
  private final EngineChoice engine;
  private final Storage storage;
  private final Runs runs;

  // A timed choice has either a machine, or a host and its briefing.
  private @Nullable Machine machine;
  private @Nullable Host host;
  private @Nullable Briefing briefing;

  private UnaryOperator<Workload> watch = UnaryOperator.identity();

  Engines(EngineChoice engine, Storage storage, World world) {
    this.engine = engine;
    this.storage = storage;
    this.runs = world.runs();
    if (engine instanceof EngineChoice.Timed(Hardware hardware, Policy policy)) {
      if (hardware.isHost()) {
        briefing = new Briefing(hardware.protocol());
        host = new Host(hardware, policy, new ModelAtlas(storage, world), briefing);
      } else {
        machine = new Machine(hardware);
      }
    }
  }

  /** Null unless the choice is a timed one. */
  @Nullable Hardware hardware() {
    return engine instanceof EngineChoice.Timed(Hardware hardware, _) ? hardware : null;
  }

  /** Has a pre-run find what the protocol lacks, and gives the error if it cannot run the model. */
  @Nullable Diagnostic brief(PreRun preRun) {
    return briefing != null && briefing.wantsPreRun()
        ? preRun.fillIn(briefing, storage.partition(), requireNonNull(hardware()))
        : null;
  }

  /** Adds to a trace the checks that a host makes of each event. */
  @Nullable Consumer<Task> auditing(@Nullable Consumer<Task> trace) {
    if (host == null) {
      return trace;
    }
    return trace == null ? host::audit : trace.andThen(host::audit);
  }

  @Nullable Measurements measurements() {
    Counts counts = runs.counts().plus(runs.treeCounts().tasks());
    if (host != null) {
      return host.measurements(counts);
    }
    return machine == null ? null : machine.measurements(counts);
  }

  /** Before any engine is made: has them record. What it gives is to be asked after the run. */
  Supplier<Recording> record(Chronicle chronicle) {
    Recorder recorder = new Recorder(new Labels(storage));
    watch = recorder::watch;
    Usage usage = machine == null ? null : machine.record();
    return () -> new Recording(chronicle, recorder.slice(), usage);
  }

  Engine forEvents(Workload given) {
    Workload workload = watch.apply(given);
    return switch (engine) {
      case EngineChoice.Sequential _ -> new SequentialEngine(workload);
      case EngineChoice.Optimistic _, EngineChoice.Seeded _ -> speculative(workload, engine);
      case EngineChoice.Timed(_, Policy policy) ->
          new OptimisticEngine(workload, host == null ? requireNonNull(machine) : host, policy);
      case EngineChoice.Auto(int threads, Policy policy) ->
          new AutoEngine(
              workload,
              () -> OptimisticEngine.onThreads(workload, threads, policy),
              new MeasuringGovernor(timing(threads)));
      case EngineChoice.SeededAuto(long seed, Policy policy) ->
          new AutoEngine(
              workload,
              () -> OptimisticEngine.seeded(workload, seed, policy),
              new MeasuringGovernor(Timing.seeded(seed)));
      case EngineChoice.Alternating(EngineChoice other, long seed) ->
          new AutoEngine(workload, () -> speculative(workload, other), Governor.seeded(seed));
    };
  }

  private static OptimisticEngine speculative(Workload workload, EngineChoice choice) {
    return choice instanceof EngineChoice.Optimistic(int threads, Policy policy)
        ? OptimisticEngine.onThreads(workload, threads, policy)
        : OptimisticEngine.seeded(
            workload, ((EngineChoice.Seeded) choice).schedulerSeed(), choice.policy());
  }

  /** Null if parallel statements are to run as plain code. */
  @Nullable Trees trees(TreePolicy policy) {
    if (!forks(engine)) {
      return null;
    }
    Pacing pacing =
        switch (engine) {
          case EngineChoice.Auto(int threads, _) -> new Pacing.Measured(timing(threads));
          case EngineChoice.SeededAuto(long seed, _) -> new Pacing.Measured(Timing.seeded(~seed));
          case EngineChoice.Alternating(_, long seed) -> new Pacing.Seeded(seed);
          default -> new Pacing.Always();
        };
    return new Trees(storage, runs, scheduler(engine), policy, pacing, watch);
  }

  /** Whether parallel statements run as trees. They share variables, which a host cannot. */
  static boolean forks(EngineChoice choice) {
    return switch (choice) {
      case EngineChoice.Sequential _ -> false;
      case EngineChoice.Auto(int threads, _) -> cores(threads) > 1;
      case EngineChoice.Timed(Hardware hardware, _) -> !hardware.isHost();
      case EngineChoice.Optimistic _,
          EngineChoice.Seeded _,
          EngineChoice.Alternating _,
          EngineChoice.SeededAuto _ ->
          true;
    };
  }

  /** Whether a program can come to use a memory. If not, it needs no partition. */
  static boolean maySpeculate(EngineChoice choice, Program program) {
    boolean hasTasks =
        program.functions().stream()
            .anyMatch(code -> code.isCut() || code.kind() == Function.Kind.EVENT);
    return choice instanceof EngineChoice.Timed
        || (hasTasks && !(choice instanceof EngineChoice.Sequential));
  }

  private Scheduler scheduler(EngineChoice choice) {
    return switch (choice) {
      case EngineChoice.Optimistic(int threads, _) -> Scheduler.ofThreads(threads);
      case EngineChoice.Auto(int threads, _) -> Scheduler.ofThreads(threads);
      case EngineChoice.Seeded(long seed, Policy policy) -> Scheduler.seeded(seed, policy);
      case EngineChoice.SeededAuto(long seed, Policy policy) -> Scheduler.seeded(seed, policy);
      case EngineChoice.Alternating(EngineChoice other, _) -> scheduler(other);
      default -> requireNonNull(machine).forTrees();
    };
  }

  private Timing timing(int threads) {
    return new Timing(cores(threads), System::nanoTime, runs::interpreted);
  }

  private static int cores(int threads) {
    return Math.min(threads, Runtime.getRuntime().availableProcessors());
  }
}
