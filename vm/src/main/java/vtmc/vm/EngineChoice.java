package vtmc.vm;

import vtmc.vm.kernel.SpeculationPolicy;
import vtmc.vm.machine.Hardware;

/** The engine that runs a program's events. It changes the speed, and never a result. */
public sealed interface EngineChoice {
  /** How it speculates, if it does. */
  SpeculationPolicy policy();

  /** One event after another. */
  record Sequential() implements EngineChoice {
    @Override
    public SpeculationPolicy policy() {
      return SpeculationPolicy.DEFAULT;
    }
  }

  /** Time Warp on real threads, of which there is at least one. */
  record Optimistic(int threads, SpeculationPolicy policy) implements EngineChoice {
    public Optimistic(int threads) {
      this(threads, SpeculationPolicy.DEFAULT);
    }
  }

  /** Whichever of {@link Sequential} and {@link Optimistic} it measures to be faster. */
  record Auto(int threads, SpeculationPolicy policy) implements EngineChoice {}

  /**
   * As {@link Auto}, but it switches often and as a seed picks. It is for tests.
   *
   * @param speculative {@link Optimistic} or {@link Seeded}
   */
  record Alternating(EngineChoice speculative, long seed) implements EngineChoice {
    public Alternating {
      if (!(speculative instanceof Optimistic || speculative instanceof Seeded)) {
        throw new IllegalArgumentException("cannot alternate with " + speculative);
      }
    }

    @Override
    public SpeculationPolicy policy() {
      return speculative.policy();
    }
  }

  /**
   * As {@link Auto}, with all its rules, but on a clock that a seed makes up, and with {@link
   * Seeded} in place of threads. So its choices are the same for the same seed. It is for tests.
   */
  record SeededAuto(long seed, SpeculationPolicy policy) implements EngineChoice {}

  /** Time Warp under a scheduler that picks a hostile interleaving, the same for the same seed. */
  record Seeded(long schedulerSeed, SpeculationPolicy policy) implements EngineChoice {
    public Seeded(long schedulerSeed) {
      this(schedulerSeed, SpeculationPolicy.DEFAULT);
    }
  }

  /** Time Warp on modelled hardware, whose cycles are counted. */
  record Timed(Hardware hardware, SpeculationPolicy policy) implements EngineChoice {
    public Timed(Hardware hardware) {
      this(hardware, SpeculationPolicy.DEFAULT);
    }
  }
}
