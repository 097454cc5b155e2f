package vtmc.vm.order.timestamps;

/**
 * Section 4.1: an exponent counts the path's leading zeros, so the tree's left side can grow deep.
 *
 * <p>The mantissa is 0 if the path has only zeros. Otherwise the 1 that follows them is implied,
 * and the mantissa is one more than the integer code of the rest. At the greatest exponent nothing
 * is implied, and the mantissa is the code of all that follows.
 */
public final class ExponentialTimestamps extends PathTimestamps {
  private final int bits;
  private final int mantissaBits;
  private final int greatest;
  private final IntegerTimestamps tails;

  public ExponentialTimestamps(int bits) {
    int exponentBits = bitsFor(bits - 1);
    this.bits = bits;
    mantissaBits = bits - exponentBits;
    greatest = (1 << exponentBits) - 1;
    tails = new IntegerTimestamps(mantissaBits);
  }

  private int exponent(Timestamp stamp) {
    return (int) (stamp.code >>> mantissaBits);
  }

  private long mantissa(Timestamp stamp) {
    return stamp.code & ones(mantissaBits);
  }

  @Override
  public boolean canSplit(Timestamp parent) {
    int exponent = exponent(parent);
    return parent.extent - exponent + (exponent == greatest ? 1 : 0) < mantissaBits;
  }

  @Override
  public Children split(Timestamp parent, double share) {
    String path = decode(parent);
    return new Children(of(path + '0'), of(path + '1'));
  }

  /** The left edge comes first, going down. Then come the subtrees beside it, going up. */
  @Override
  public int compare(Timestamp a, Timestamp b) {
    if (exponent(a) == exponent(b)) {
      return Long.compare(mantissa(a), mantissa(b));
    }
    boolean firstIsHigher = exponent(a) < exponent(b);
    boolean higherIsOnEdge = mantissa(firstIsHigher ? a : b) == 0;
    return firstIsHigher == higherIsOnEdge ? -1 : 1;
  }

  @Override
  long encode(String path) {
    int firstOne = path.indexOf('1');
    int exponent = Math.min(firstOne < 0 ? path.length() : firstOne, greatest);
    long mantissa;
    if (exponent == greatest) {
      mantissa = tails.encode(path.substring(exponent));
    } else {
      mantissa = firstOne < 0 ? 0 : 1 + tails.encode(path.substring(firstOne + 1));
    }
    return (long) exponent << mantissaBits | mantissa;
  }

  @Override
  String decode(Timestamp stamp) {
    String zeros = "0".repeat(exponent(stamp));
    long mantissa = mantissa(stamp);
    return exponent(stamp) == greatest || mantissa == 0
        ? zeros + tails.decode(mantissa)
        : zeros + '1' + tails.decode(mantissa - 1);
  }

  @Override
  int rescaleCost() {
    return bits;
  }
}
