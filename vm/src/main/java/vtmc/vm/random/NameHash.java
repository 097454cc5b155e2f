package vtmc.vm.random;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.nio.charset.StandardCharsets;

/** The 128-bit hash of an event's or a stream's name. */
public record NameHash(long high, long low) {
  private static final int BLOCK_BYTES = 3 * Long.BYTES;

  /** Chains Philox over the text's UTF-8 bytes. Callers on a hot path keep the result. */
  @TruffleBoundary
  public static NameHash of(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    StreamKey hash = new StreamKey(bytes.length, 0);
    for (int at = 0; at <= bytes.length; at += BLOCK_BYTES) {
      long first = word(bytes, at);
      long second = word(bytes, at + Long.BYTES);
      long third = word(bytes, at + 2 * Long.BYTES);
      hash = Philox.derive(hash.high(), hash.low(), first, second, third, Philox.NAME);
    }
    return new NameHash(hash.high(), hash.low());
  }

  /** Eight bytes, least significant first, with zeros past the end. */
  private static long word(byte[] bytes, int from) {
    long word = 0;
    for (int i = 0; i < Long.BYTES && from + i < bytes.length; i++) {
      word |= (bytes[from + i] & 0xffL) << (Byte.SIZE * i);
    }
    return word;
  }
}
