package vtmc.vm.interpreter.runtime;

import vtmc.vm.memory.Total;

/**
 * Turns the bound with which a total is compared into the {@linkplain vtmc.vm.memory.Memory#read
 * threshold} at which the answer changes: the least value that is above the bound if the comparison
 * is {@code strict}, and otherwise the least that is not below it.
 */
public final class Thresholds {
  /** Below this, each int is a float exactly. */
  private static final double WHOLE = 0x1p52;

  private Thresholds() {}

  public static long ofInt(long bound, boolean strict) {
    // One past the greatest int wraps around to EXACT.
    return strict ? bound + 1 : bound;
  }

  /** For an int that is compared as a float. */
  public static long ofWidened(double bound, boolean strict) {
    if (!(Math.abs(bound) < WHOLE)) {
      return Total.EXACT;
    }
    return strict ? (long) Math.floor(bound) + 1 : (long) Math.ceil(bound);
  }

  public static long ofFloat(double bound, boolean strict) {
    if (!Double.isFinite(bound)) {
      return Total.EXACT;
    }
    double least = strict ? Math.nextUp(bound) : bound;
    return Total.key(least == 0 ? -0.0 : least);
  }
}
