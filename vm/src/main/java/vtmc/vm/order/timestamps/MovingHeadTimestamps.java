package vtmc.vm.order.timestamps;

import java.util.List;

/**
 * Section 5.1: a path lies in a ring of bits, from a head pointer that all share to a tail pointer
 * of its own. A rescale moves the head and changes no timestamp, so it cannot be partial.
 */
public final class MovingHeadTimestamps extends Timestamps {
  private final int ring;
  private int head;

  public MovingHeadTimestamps(int bits) {
    ring = ringIn(bits);
  }

  /** The largest ring that fits in so many bits together with a pointer into it. */
  static int ringIn(int bits) {
    int ring = bits;
    while (ring + bitsFor(ring - 1) > bits) {
      ring--;
    }
    return ring;
  }

  private int length(Timestamp stamp) {
    return Math.floorMod(stamp.extent - head, ring);
  }

  /** The path from the highest bit down, padded with zeros. */
  private long path(Timestamp stamp) {
    long turned = stamp.code << head | stamp.code >>> (ring - head);
    return (turned << (Long.SIZE - ring)) & ~ones(Long.SIZE - length(stamp));
  }

  @Override
  public Timestamp root() {
    return new Timestamp(0, head);
  }

  @Override
  public boolean canSplit(Timestamp parent) {
    return length(parent) + 1 < ring;
  }

  @Override
  public Children split(Timestamp parent, double share) {
    long step = 1L << (ring - 1 - parent.extent);
    long tail = (parent.extent + 1) % ring;
    return new Children(
        new Timestamp(parent.code & ~step, tail), new Timestamp(parent.code | step, tail));
  }

  @Override
  public int compare(Timestamp a, Timestamp b) {
    int order = Long.compareUnsigned(path(a), path(b));
    return order != 0 ? order : Integer.compare(length(a), length(b));
  }

  @Override
  public boolean rescale(List<Timestamp> active) {
    Timestamp first = active.getFirst();
    Timestamp last = active.getLast();
    int common =
        Math.min(
            Long.numberOfLeadingZeros(path(first) ^ path(last)),
            Math.min(length(first), length(last)));
    head = (head + common) % ring;
    return common > 0;
  }
}
