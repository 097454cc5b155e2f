package vtmc.vm.order.timestamps;

import java.util.List;

/**
 * Arithmetic coding: each node has a range of unsigned numbers. The least is its own timestamp, and
 * its children divide the rest by the sizes of their subtrees.
 */
abstract class RangeTimestamps extends Timestamps {
  /** The greatest timestamp. */
  final long top;

  RangeTimestamps(int bits) {
    top = ones(bits);
  }

  abstract long low(Timestamp stamp);

  abstract long high(Timestamp stamp);

  Timestamp range(long low, long high) {
    return new Timestamp(low, high);
  }

  @Override
  public final Timestamp root() {
    return range(0, top);
  }

  @Override
  public final boolean canSplit(Timestamp parent) {
    return Long.compareUnsigned(high(parent) - low(parent), 2) >= 0;
  }

  @Override
  public final Children split(Timestamp parent, double share) {
    long low = low(parent);
    long high = high(parent);
    long fraction = (long) (share * 0x1p63) << 1;
    long middle = low + 1 + Math.unsignedMultiplyHigh(high - low - 1, fraction);
    return new Children(range(low + 1, middle), range(middle + 1, high));
  }

  @Override
  public final int compare(Timestamp a, Timestamp b) {
    return Long.compareUnsigned(low(a), low(b));
  }

  /** For each timestamp, the greatest upper bound of it and those before it. */
  final long[] reaches(List<Timestamp> active) {
    long[] reaches = new long[active.size()];
    for (int i = 0; i < reaches.length; i++) {
      long high = high(active.get(i));
      reaches[i] = i > 0 && Long.compareUnsigned(reaches[i - 1], high) > 0 ? reaches[i - 1] : high;
    }
    return reaches;
  }
}
