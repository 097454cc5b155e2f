package vtmc.vm.kernel.auto;

import java.util.SplittableRandom;
import java.util.function.LongSupplier;

/**
 * All that the auto engine learns of the computer. Its choices depend on nothing else that differs
 * from run to run, so a timing that is made up from a seed replays them.
 *
 * @param cores how many threads can run at once
 * @param clock in nanoseconds
 * @param interpreted counts the events, calls and loop turns that were not compiled
 */
public record ComputerTiming(int cores, LongSupplier clock, LongSupplier interpreted) {
  /**
   * A computer whose speed jumps about as a seed picks, so that a program of a few events seems to
   * run for seconds. It is for tests, and for one thread at a time.
   */
  public static ComputerTiming seeded(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return new ComputerTiming(
        random.nextInt(2, 5),
        counter(random.split(), random.nextInt(8, 26), random.nextInt(26, 34)),
        counter(random.split(), 0, random.nextInt(1, 18)));
  }

  /** Each reading exceeds the last by 2 to a power between the two that are given. */
  private static LongSupplier counter(SplittableRandom random, int least, int most) {
    return new LongSupplier() {
      private long reading;

      @Override
      public long getAsLong() {
        reading += 1L << random.nextInt(least, most);
        return reading;
      }
    };
  }
}
