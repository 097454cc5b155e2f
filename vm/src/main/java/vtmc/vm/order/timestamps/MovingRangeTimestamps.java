package vtmc.vm.order.timestamps;

import java.util.List;

/**
 * Section 6: arithmetic coding under a moving head. The bits of a bound that the head has passed
 * are dropped as it is read, and zeros or ones follow its tail.
 */
public final class MovingRangeTimestamps extends RangeTimestamps {
  private long head;

  public MovingRangeTimestamps(int bits) {
    super(MovingHeadTimestamps.ringIn(bits));
  }

  @Override
  Timestamp range(long low, long high) {
    Timestamp stamp = new Timestamp(low, high);
    stamp.written = head;
    return stamp;
  }

  @Override
  long low(Timestamp stamp) {
    return shiftLeft(stamp.code, head - stamp.written) & top;
  }

  @Override
  long high(Timestamp stamp) {
    return ~shiftLeft(~stamp.extent, head - stamp.written) & top;
  }

  @Override
  public boolean rescale(List<Timestamp> active) {
    long differences = low(active.getFirst()) ^ reaches(active)[active.size() - 1];
    int common = Long.numberOfLeadingZeros(differences) - Long.numberOfLeadingZeros(top);
    head += common;
    return common > 0;
  }
}
