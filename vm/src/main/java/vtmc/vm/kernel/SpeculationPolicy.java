package vtmc.vm.kernel;

/**
 * How an engine speculates. It changes the speed, and never a result.
 *
 * @param window how far in simulated time a task may start past GVT; infinite for no bound
 * @param room each worker's {@link Scheduler#room} under the seeded scheduler
 */
public record SpeculationPolicy(Cancellation cancellation, double window, int room) {
  public static final SpeculationPolicy DEFAULT =
      new SpeculationPolicy(Cancellation.AGGRESSIVE, Double.POSITIVE_INFINITY);

  public static final SpeculationPolicy LAZY =
      new SpeculationPolicy(Cancellation.LAZY, Double.POSITIVE_INFINITY);

  /** What becomes of the children of an execution that is rolled back. */
  public enum Cancellation {
    /** They are cancelled at once. */
    AGGRESSIVE,
    /** They stay, and are cancelled only if the next execution does not schedule them again. */
    LAZY
  }

  public SpeculationPolicy {
    if (!(window >= 0)) {
      throw new IllegalArgumentException("a window of " + window);
    }
  }

  public SpeculationPolicy(Cancellation cancellation, double window) {
    this(cancellation, window, Scheduler.MOST_ROOM);
  }

  /** The first time that is outside the window, when GVT is at {@code time}. */
  double windowEnd(double time) {
    return Math.nextUp(time + window);
  }
}
