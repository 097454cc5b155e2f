package dieharder;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.function.LongSupplier;
import vtmc.vm.random.Generator;
import vtmc.vm.random.NameHash;
import vtmc.vm.random.StreamKey;

/**
 * Writes draws to standard output until the reader leaves. A model takes a few draws from each of
 * very many related streams, so that is what is fed here, rather than one long stream. Each kind
 * uses its own event name: no stream appears twice in the mix.
 */
final class Feed {
  private static final long SEED = 1;
  private static final StreamKey ROOT = StreamKey.root(SEED);

  /** How many words each kind gives in its turn in the mix. */
  private static final int TURN = 6;

  private Feed() {}

  public static void main(String[] args) {
    LongSupplier words =
        switch (args[0]) {
          case "chain" -> new Chain();
          case "siblings" -> new Siblings();
          case "named" -> new Named();
          case "family" -> new Family();
          case "mix" -> new Mix();
          default -> throw new IllegalArgumentException("no feed is called " + args[0]);
        };
    ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    try (FileChannel out = new FileOutputStream(FileDescriptor.out).getChannel()) {
      while (true) {
        while (buffer.remaining() >= Long.BYTES) {
          buffer.putLong(words.getAsLong());
        }
        out.write(buffer.flip());
        buffer.compact();
      }
    } catch (IOException _) {
      // The pipe closes when dieharder has finished.
    }
  }

  private static long firstDraw(StreamKey key) {
    return new Generator(key).nextLong();
  }

  /** The first draw of each event in a line of events that each schedule the next. */
  private static final class Chain implements LongSupplier {
    private static final NameHash NAME = NameHash.of("tick");
    private StreamKey key = ROOT;

    @Override
    public long getAsLong() {
      key = key.child(NAME, 0);
      return firstDraw(key);
    }
  }

  /** The first draw of each of the events that one parent schedules. */
  private static final class Siblings implements LongSupplier {
    private static final NameHash NAME = NameHash.of("arrive");
    private long count;

    @Override
    public long getAsLong() {
      return firstDraw(ROOT.child(NAME, count++));
    }
  }

  /** The first draw of Stream(0), Stream(1) and so on. */
  private static final class Named implements LongSupplier {
    private long name;

    @Override
    public long getAsLong() {
      return firstDraw(StreamKey.stream(SEED, name++));
    }
  }

  /** The whole streams of a parent and its first two children, a draw from each in turn. */
  private static final class Family implements LongSupplier {
    private static final NameHash NAME = NameHash.of("serve");
    private final Generator[] streams = {
      new Generator(ROOT), new Generator(ROOT.child(NAME, 0)), new Generator(ROOT.child(NAME, 1))
    };
    private int next;

    @Override
    public long getAsLong() {
      long word = streams[next].nextLong();
      next = (next + 1) % streams.length;
      return word;
    }
  }

  /** The four kinds above, taking turns. */
  private static final class Mix implements LongSupplier {
    private final Chain chain = new Chain();
    private final Siblings siblings = new Siblings();
    private final Named named = new Named();
    private final Family family = new Family();
    private long given;

    @Override
    public long getAsLong() {
      return switch ((int) (given++ / TURN % 4)) {
        case 0 -> chain.getAsLong();
        case 1 -> siblings.getAsLong();
        case 2 -> named.getAsLong();
        default -> family.getAsLong();
      };
    }
  }
}
