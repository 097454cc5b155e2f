package vtmc.vm.random;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.commons.rng.core.source64.Philox4x64;

/** The derivations that the specification names, in two implementations. */
sealed interface Keys {
  Key hash(String text);

  Key root(long seed);

  Key stream(long seed, long name);

  Key stream(long seed, String name);

  Key child(Key parent, String name, long count);

  /** The product's. */
  record Own() implements Keys {
    @Override
    public Key hash(String text) {
      Name name = Name.of(text);
      return new Key(name.high(), name.low());
    }

    @Override
    public Key root(long seed) {
      return Key.root(seed);
    }

    @Override
    public Key stream(long seed, long name) {
      return Key.stream(seed, name);
    }

    @Override
    public Key stream(long seed, String name) {
      return Key.stream(seed, name);
    }

    @Override
    public Key child(Key parent, String name, long count) {
      return parent.child(Name.of(name), count);
    }
  }

  /** The specification's formulas on the Philox of Commons RNG. */
  record Commons() implements Keys {
    static Key philox(long k0, long k1, long... counter) {
      // The library adds 1 to its 256-bit counter before each block.
      long[] c = counter.clone();
      boolean borrow = true;
      for (int i = 0; borrow && i < c.length; i++) {
        borrow = c[i] == 0;
        c[i]--;
      }
      Philox4x64 philox = new Philox4x64(new long[] {k0, k1, c[0], c[1], c[2], c[3]});
      return new Key(philox.nextLong(), philox.nextLong());
    }

    @Override
    public Key hash(String text) {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      byte[] padded = Arrays.copyOf(bytes, (bytes.length / 24 + 1) * 24);
      ByteBuffer words = ByteBuffer.wrap(padded).order(ByteOrder.LITTLE_ENDIAN);
      Key hash = new Key(bytes.length, 0);
      while (words.hasRemaining()) {
        hash =
            philox(hash.high(), hash.low(), words.getLong(), words.getLong(), words.getLong(), 4);
      }
      return hash;
    }

    @Override
    public Key root(long seed) {
      return philox(seed, 0, 0, 0, 0, 1);
    }

    @Override
    public Key stream(long seed, long name) {
      return philox(seed, 0, name, 0, 0, 2);
    }

    @Override
    public Key stream(long seed, String name) {
      return philox(seed, 0, hash(name).high(), hash(name).low(), 0, 3);
    }

    @Override
    public Key child(Key parent, String name, long count) {
      return philox(parent.high(), parent.low(), hash(name).high(), hash(name).low(), count, 0);
    }
  }
}
