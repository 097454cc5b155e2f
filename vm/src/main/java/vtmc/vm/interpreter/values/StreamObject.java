package vtmc.vm.interpreter.values;

import vtmc.vm.random.Generator;
import vtmc.vm.random.Key;

/** A {@code Stream}: the two words of a generator. */
public final class StreamObject extends CollectionObject {
  private static final int HIGH = 0;
  private static final int LOW = 1;

  public StreamObject(Key key) {
    this(new Generator(key.high(), key.low()));
  }

  public StreamObject(Generator generator) {
    super(2, 0);
    keep(Access.DIRECT, generator);
  }

  /** A copy of its generator, to be given back to {@link #keep}. */
  public Generator generator(Access access) {
    return new Generator(access.word(this, HIGH), access.word(this, LOW));
  }

  public void keep(Access access, Generator generator) {
    access.setWord(this, HIGH, generator.high());
    access.setWord(this, LOW, generator.low());
  }
}
