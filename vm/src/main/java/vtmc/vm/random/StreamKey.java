package vtmc.vm.random;

/** The 128 bits that fix a stream: its generator's first state, and the source of its children. */
public record StreamKey(long high, long low) {
  /** The key of top-level code. */
  public static StreamKey root(long seed) {
    return Philox.derive(seed, 0, 0, 0, 0, Philox.ROOT);
  }

  /** The key of {@code Stream(name)} for an int. */
  public static StreamKey stream(long seed, long name) {
    return Philox.derive(seed, 0, name, 0, 0, Philox.INT_STREAM);
  }

  /** The key of {@code Stream(name)} for a string. */
  public static StreamKey stream(long seed, String name) {
    NameHash hash = NameHash.of(name);
    return Philox.derive(seed, 0, hash.high(), hash.low(), 0, Philox.STRING_STREAM);
  }

  /**
   * The key of an event that this key's owner schedules.
   *
   * @param count how many of that name the owner had scheduled before: 0 for the first
   */
  public StreamKey child(NameHash name, long count) {
    return Philox.derive(high, low, name.high(), name.low(), count, Philox.CHILD);
  }
}
