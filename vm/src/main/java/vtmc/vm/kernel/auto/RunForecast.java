package vtmc.vm.kernel.auto;

import java.util.function.DoubleSupplier;

/** Estimates how long one run will go on, from how fast it has lately been nearing its end. */
final class RunForecast {
  /** An end that is this many times further than the start is likely to be only a safeguard. */
  private static final double IMPLAUSIBLE = 100;

  /** Code may yet become much faster, so no more than this many times the past is counted on. */
  private static final double TRUST = 5;

  private final DoubleSupplier left;
  private final double start;
  private double lastTime;
  private double lastLeft;
  private double end = Double.NaN;

  /** Begins at this time; {@code left} is as for {@link Governor#resume}. */
  RunForecast(DoubleSupplier left, double now) {
    this.left = left;
    start = now;
    lastTime = now;
    lastLeft = left.getAsDouble();
  }

  /**
   * Takes the rate since the last call as the rate to come.
   *
   * @param warm false if the code is still getting faster, so that the rate says nothing
   */
  void update(double now, boolean warm) {
    double rest = left.getAsDouble();
    double time = rest <= 0 ? 0 : rest * (now - lastTime) / (lastLeft - rest);
    end = warm && time <= IMPLAUSIBLE * now ? now + time : Double.NaN;
    lastTime = now;
    lastLeft = rest;
  }

  /** How long all runs together can be counted on to take. */
  double length(double now) {
    return end > now ? Math.min(end, TRUST * now) : now;
  }

  /** The time at which the run began, which is how long all earlier ones took. */
  double start() {
    return start;
  }

  /** The time at which the run will end, or nan if there is no telling. */
  double end() {
    return end;
  }
}
