package vtmc.vm;

import vtmc.vm.machine.Hardware;

/** The engine that runs a program's events. It changes the speed, and never a result. */
public sealed interface EngineChoice {
  /** One event after another. */
  record Sequential() implements EngineChoice {}

  /** Time Warp on real threads, of which there is at least one. */
  record Optimistic(int threads) implements EngineChoice {}

  /** Time Warp under a scheduler that picks a hostile interleaving, the same for the same seed. */
  record Seeded(long schedulerSeed) implements EngineChoice {}

  /** Time Warp on modelled hardware, whose cycles are counted. */
  record Timed(Hardware hardware) implements EngineChoice {}
}
