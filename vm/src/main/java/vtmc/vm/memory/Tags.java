package vtmc.vm.memory;

/**
 * The meaning of an object's tag, one word that says who may use the object.
 *
 * <ul>
 *   <li>Zero: it is free, and the first worker to claim it owns it.
 *   <li>Positive: it is owned. The tag is the position of its latest entry in its owner's {@link
 *       UndoLog}. Each worker's positions lie in a range of their own.
 *   <li>Negative: it has no owner. The high half holds an era and a flag. With the flag it is
 *       frozen, and all read it freely. Without, it is shared through {@link SpaceTimeMemory}, and
 *       the low half is a float that is no earlier than its latest use.
 * </ul>
 *
 * <p>A tag from before the latest {@linkplain Ownership#renew renewal} counts as free.
 */
final class Tags {
  static final long FREE = 0;

  /** All positions are below this, so no tag lies in the {@link #SPAN} after it. */
  static final long NEVER = 1L << 62;

  /** One execution makes fewer entries than 2 to this power. */
  static final int SPAN = 32;

  private static final int ERAS = (1 << 30) - 1;
  private static final long HIGH_HALF = -1L << Integer.SIZE;

  private Tags() {}

  /** The high half of the shared tags of an era. None is that of a tag which had no era. */
  static int shared(long era) {
    return Integer.MIN_VALUE | ((int) (era % ERAS + 1) << 1);
  }

  static int frozen(long era) {
    return shared(era) | 1;
  }

  static int highHalf(long tag) {
    return (int) (tag >> Integer.SIZE);
  }

  /** A tag with this high half, of an object that has not been used since time 0. */
  static long of(int highHalf) {
    return (long) highHalf << Integer.SIZE;
  }

  static double lastUse(long tag) {
    return tag < 0 ? Float.intBitsToFloat((int) tag) : Double.NEGATIVE_INFINITY;
  }

  /** The tag after a use through space-time memory. An owner that it had is forgotten. */
  static long usedAt(long tag, double time) {
    float rounded = (float) time;
    int bits = Float.floatToRawIntBits(rounded < time ? Math.nextUp(rounded) : rounded);
    return (tag < 0 ? tag & HIGH_HALF : Long.MIN_VALUE) | Integer.toUnsignedLong(bits);
  }
}
