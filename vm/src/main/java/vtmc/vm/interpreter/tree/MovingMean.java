package vtmc.vm.interpreter.tree;

/** A mean that follows its latest samples. Races between threads only blur it. */
final class MovingMean {
  private static final int MEMORY = 8;

  private final int needed;
  private volatile double mean;
  private volatile int samples;
  private volatile double latest;
  private volatile double sustained;

  /** Makes one that is unknown until it has so many samples. */
  MovingMean(int needed) {
    this.needed = needed;
  }

  void add(double sample) {
    int count = samples + 1;
    double old = mean;
    mean = old + (sample - old) / Math.min(count, MEMORY);
    sustained = Math.min(latest, sample);
    latest = sample;
    samples = Math.min(count, needed + MEMORY);
  }

  /** It is nan while unknown. */
  double value() {
    return samples < needed ? Double.NaN : mean;
  }

  /** The lesser of the last two samples, which no single slow moment raises. */
  double sustained() {
    return sustained;
  }
}
