package vtmc.vm.order.timestamps;

import java.util.List;

/**
 * Section 4.2. A rescale shifts both bounds left. It first subtracts the least bound in use, since
 * ranges on both sides of the middle have no leading bit in common, however narrow they are.
 */
public final class ArithmeticTimestamps extends RangeTimestamps {
  public ArithmeticTimestamps(int bits) {
    super(bits);
  }

  @Override
  long low(Timestamp stamp) {
    return stamp.code;
  }

  @Override
  long high(Timestamp stamp) {
    return stamp.extent;
  }

  @Override
  public boolean rescale(List<Timestamp> active) {
    return stretch(active, reaches(active)[active.size() - 1], top);
  }

  /** Stretches as many of the first subtrees as can double without meeting the next. */
  @Override
  public boolean rescalePart(List<Timestamp> active) {
    long[] reaches = reaches(active);
    for (int count = active.size() - 1; count > 0; count--) {
      long next = low(active.get(count));
      if (Long.compareUnsigned(reaches[count - 1], next) < 0
          && stretch(active.subList(0, count), reaches[count - 1], next - 1)) {
        return true;
      }
    }
    return false;
  }

  /** Spreads ranges that end at {@code reach} from 0 towards {@code limit}, if they can double. */
  private boolean stretch(List<Timestamp> stamps, long reach, long limit) {
    long origin = low(stamps.getFirst());
    int shift = Long.numberOfLeadingZeros(reach - origin) - Long.numberOfLeadingZeros(limit);
    if (Long.compareUnsigned(shiftLeft(reach - origin, shift) | ones(shift), limit) > 0) {
      shift--;
    }
    if (shift <= 0) {
      return false;
    }
    for (Timestamp stamp : stamps) {
      stamp.code = shiftLeft(stamp.code - origin, shift);
      stamp.extent = shiftLeft(stamp.extent - origin, shift) | ones(shift);
    }
    spend(stamps.size());
    return true;
  }
}
