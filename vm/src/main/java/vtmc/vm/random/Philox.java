package vtmc.vm.random;

/** Philox4x64-10, from Salmon et al., "Parallel Random Numbers: As Easy as 1, 2, 3". */
final class Philox {
  // The counter's last word says what is being derived, so no two uses share an input.
  static final long CHILD = 0;
  static final long ROOT = 1;
  static final long INT_STREAM = 2;
  static final long STRING_STREAM = 3;
  static final long NAME = 4;

  private static final int ROUNDS = 10;
  private static final long MULTIPLIER_0 = 0xD2E7470EE14C6C93L;
  private static final long MULTIPLIER_1 = 0xCA5A826395121157L;
  private static final long WEYL_0 = 0x9E3779B97F4A7C15L;
  private static final long WEYL_1 = 0xBB67AE8584CAA73BL;

  private Philox() {}

  /** The first two output words for the key {@code k0, k1} and the counter {@code c0..c3}. */
  static StreamKey derive(long k0, long k1, long c0, long c1, long c2, long c3) {
    for (int round = 0; round < ROUNDS; round++) {
      long next0 = Math.unsignedMultiplyHigh(MULTIPLIER_1, c2) ^ c1 ^ k0;
      long next2 = Math.unsignedMultiplyHigh(MULTIPLIER_0, c0) ^ c3 ^ k1;
      c1 = MULTIPLIER_1 * c2;
      c3 = MULTIPLIER_0 * c0;
      c0 = next0;
      c2 = next2;
      k0 += WEYL_0;
      k1 += WEYL_1;
    }
    return new StreamKey(c0, c1);
  }
}
