package vtmc.vm.random;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.Philox4x64;

/** The derivations that the specification names, in two implementations. */
sealed interface Keys {
  StreamKey hash(String text);

  StreamKey root(long seed);

  StreamKey stream(long seed, long name);

  StreamKey stream(long seed, String name);

  StreamKey child(StreamKey parent, String name, long count);

  /** The product's. */
  record Own() implements Keys {
    @Override
    public StreamKey hash(String text) {
      NameHash name = NameHash.of(text);
      return new StreamKey(name.high(), name.low());
    }

    @Override
    public StreamKey root(long seed) {
      return StreamKey.root(seed);
    }

    @Override
    public StreamKey stream(long seed, long name) {
      return StreamKey.stream(seed, name);
    }

    @Override
    public StreamKey stream(long seed, String name) {
      return StreamKey.stream(seed, name);
    }

    @Override
    public StreamKey child(StreamKey parent, String name, long count) {
      return parent.child(NameHash.of(name), count);
    }
  }

  /** The specification's formulas on the Philox of Commons RNG. */
  record Commons() implements Keys {
    static StreamKey philox(long k0, long k1, long... counter) {
      // The library adds 1 to its 256-bit counter before each block.
      long[] c = counter.clone();
      boolean borrow = true;
      for (int i = 0; borrow && i < c.length; i++) {
        borrow = c[i] == 0;
        c[i]--;
      }
      Philox4x64 philox = new Philox4x64(new long[] {k0, k1, c[0], c[1], c[2], c[3]});
      return new StreamKey(philox.nextLong(), philox.nextLong());
    }

    @Override
    public StreamKey hash(String text) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      byte[] padded = Arrays.copyOf(bytes, (bytes.length / 24 + 1) * 24);
      ByteBuffer words = ByteBuffer.wrap(padded).order(ByteOrder.LITTLE_ENDIAN);
      StreamKey hash = new StreamKey(bytes.length, 0);
      while (words.hasRemaining()) {
        hash =
            philox(hash.high(), hash.low(), words.getLong(), words.getLong(), words.getLong(), 4);
      }
      return hash;
    }

    @Override
    public StreamKey root(long seed) {
      return philox(seed, 0, 0, 0, 0, 1);
    }

    @Override
    public StreamKey stream(long seed, long name) {
      return philox(seed, 0, name, 0, 0, 2);
    }

    @Override
    public StreamKey stream(long seed, String name) {
      return philox(seed, 0, hash(name).high(), hash(name).low(), 0, 3);
    }

    @Override
    public StreamKey child(StreamKey parent, String name, long count) {
      return philox(parent.high(), parent.low(), hash(name).high(), hash(name).low(), count, 0);
    }
  }
}
