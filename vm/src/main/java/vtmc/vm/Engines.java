package vtmc.vm;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.Runs;
import vtmc.vm.interpreter.runtime.Storage;
import vtmc.vm.interpreter.tree.Pacing;
import vtmc.vm.interpreter.tree.Trees;
import vtmc.vm.kernel.AutoEngine;
import vtmc.vm.kernel.Engine;
import vtmc.vm.kernel.Governor;
import vtmc.vm.kernel.MeasuringGovernor;
import vtmc.vm.kernel.OptimisticEngine;
import vtmc.vm.kernel.Policy;
import vtmc.vm.kernel.Scheduler;
import vtmc.vm.kernel.SequentialEngine;
import vtmc.vm.kernel.TreePolicy;
import vtmc.vm.kernel.Workload;
import vtmc.vm.machine.Machine;

/**
 * Makes the engines that a choice stands for: one for events, and one for trees.
 *
 * @param machine null unless the choice is a timed one
 */
record Engines(EngineChoice engine, @Nullable Machine machine, Runs runs) {
  Engine forEvents(Workload workload) {
    return switch (engine) {
      case EngineChoice.Sequential _ -> new SequentialEngine(workload);
      case EngineChoice.Optimistic _, EngineChoice.Seeded _ -> speculative(workload, engine);
      case EngineChoice.Timed(_, Policy policy) ->
          new OptimisticEngine(workload, requireNonNull(machine), policy);
      case EngineChoice.Auto(int threads, Policy policy) ->
          new AutoEngine(
              workload,
              () -> OptimisticEngine.onThreads(workload, threads, policy),
              new MeasuringGovernor(cores(threads), System::nanoTime, runs::interpreted));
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
  @Nullable Trees trees(Storage storage, TreePolicy policy) {
    Pacing pacing =
        switch (engine) {
          case EngineChoice.Sequential _ -> null;
          case EngineChoice.Auto(int threads, _) ->
              cores(threads) > 1 ? new Pacing.Measured(cores(threads)) : null;
          case EngineChoice.Alternating(_, long seed) -> new Pacing.Seeded(seed);
          default -> new Pacing.Always();
        };
    return pacing == null ? null : new Trees(storage, runs, scheduler(engine), policy, pacing);
  }

  private Scheduler scheduler(EngineChoice choice) {
    return switch (choice) {
      case EngineChoice.Optimistic(int threads, _) -> Scheduler.ofThreads(threads);
      case EngineChoice.Auto(int threads, _) -> Scheduler.ofThreads(threads);
      case EngineChoice.Seeded(long seed, Policy policy) -> Scheduler.seeded(seed, policy);
      case EngineChoice.Alternating(EngineChoice other, _) -> scheduler(other);
      default -> requireNonNull(machine).forTrees();
    };
  }

  private static int cores(int threads) {
    return Math.min(threads, Runtime.getRuntime().availableProcessors());
  }
}
