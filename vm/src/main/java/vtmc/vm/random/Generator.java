package vtmc.vm.random;

/**
 * A stream's state and its draws: xoroshiro128++, by Blackman and Vigna. To roll a stream back,
 * give {@link #reset} what {@link #high} and {@link #low} returned.
 */
public final class Generator {
  /** Stands in for the low word of the all-zero state, which the generator could never leave. */
  private static final long NOT_ZERO = 0x9E3779B97F4A7C15L;

  private long high;
  private long low;

  /** Starts as the all-zero key does; for an owner that will {@link #reset} it. */
  public Generator() {
    reset(0, 0);
  }

  public Generator(long high, long low) {
    reset(high, low);
  }

  public Generator(StreamKey key) {
    reset(key.high(), key.low());
  }

  /** Starts over from a key, or from a state saved earlier. */
  public void reset(long high, long low) {
    this.high = high;
    this.low = (high | low) == 0 ? NOT_ZERO : low;
  }

  public long high() {
    return high;
  }

  public long low() {
    return low;
  }

  /** The next 64 bits. */
  public long nextLong() {
    long result = Long.rotateLeft(high + low, 17) + high;
    long mixed = high ^ low;
    high = Long.rotateLeft(high, 49) ^ mixed ^ (mixed << 21);
    low = Long.rotateLeft(mixed, 28);
    return result;
  }

  /** The language's {@code random()}: a multiple of 2^-53, at least 0 and less than 1. */
  public double nextDouble() {
    return fraction(nextLong());
  }

  /** A word's top 53 bits as a number in [0, 1). */
  static double fraction(long word) {
    return (double) (word >>> 11) * 0x1p-53;
  }
}
