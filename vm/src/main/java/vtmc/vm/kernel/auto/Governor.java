package vtmc.vm.kernel.auto;

import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/**
 * Tells an {@link AutoEngine} when to change from one engine to the other. It starts on the
 * sequential one. Calls come one at a time, but not always on one thread.
 */
public interface Governor {
  /** How many events the sequential engine is to run before asking again; at least one. */
  int stride();

  /**
   * Is asked at commit points. After a yes it is not asked again before {@link #switched}.
   *
   * @param events all that have committed, under either engine
   * @param undone all executions that have been rolled back
   * @param pending about how many tasks a switch would have to hand over
   */
  boolean wantsSwitch(long events, long undone, long pending);

  /** Is told how many executions the threads have begun, and how many uses they have logged. */
  default void speculated(long executed, long uses) {}

  /** Is told that the tasks have been handed over. */
  default void switched(long events) {}

  /** Whether the engine in use is only being tried, and has not yet proved faster. */
  default boolean isOnTrial() {
    return false;
  }

  /**
   * Is told that a run begins.
   *
   * @param left gives how much of the run is still to come, in any unit, or inf if that is unknown
   */
  default void resume(DoubleSupplier left) {}

  /** Is told that the run has ended, so that top-level code is not measured. */
  default void suspend() {}

  /** A governor that switches often and for no reason, as a seed picks. It is for tests. */
  static Governor seeded(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int longestStride = 2 << random.nextInt(6);
    double chance = random.nextDouble(0.05, 0.6);
    return new Governor() {
      @Override
      public int stride() {
        return random.nextInt(1, longestStride);
      }

      @Override
      public boolean wantsSwitch(long events, long undone, long pending) {
        return random.nextDouble() < chance;
      }
    };
  }
}
