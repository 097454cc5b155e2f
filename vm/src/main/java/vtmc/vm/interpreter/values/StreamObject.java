package vtmc.vm.interpreter.values;

import vtmc.vm.random.Generator;
import vtmc.vm.random.StreamKey;

/** A {@code Stream}: the two words of a generator. */
public final class StreamObject extends CollectionObject {
  private static final int HIGH = 0;
  private static final int LOW = 1;

  public StreamObject(StreamKey key) {
    this(new Generator(key.high(), key.low()));
  }

  public StreamObject(Generator generator) {
    super(2, 0);
    keep(StateAccess.DIRECT, generator);
  }

  /** A copy of its generator, to be given back to {@link #keep}. */
  public Generator generator(StateAccess access) {
    return new Generator(access.word(this, HIGH), access.word(this, LOW));
  }

  public void keep(StateAccess access, Generator generator) {
    access.setWord(this, HIGH, generator.high());
    access.setWord(this, LOW, generator.low());
  }
}
