package vtmc.vm.order.timestamps;

/**
 * Section 3.1: a node's code is its place in the order of a full tree with a level for each bit.
 */
public final class IntegerTimestamps extends PathTimestamps {
  private final int levels;

  public IntegerTimestamps(int bits) {
    levels = bits;
  }

  @Override
  public boolean canSplit(Timestamp parent) {
    return parent.extent + 1 < levels;
  }

  @Override
  public Children split(Timestamp parent, double share) {
    long depth = parent.extent + 1;
    return new Children(
        new Timestamp(parent.code + 1, depth), new Timestamp(parent.code + toRight(depth), depth));
  }

  /** How far a right child at this depth lies past its parent. */
  private long toRight(long depth) {
    return 1L << (levels - depth);
  }

  @Override
  long encode(String path) {
    long code = 0;
    for (int i = 0; i < path.length(); i++) {
      code += path.charAt(i) == '0' ? 1 : toRight(i + 1L);
    }
    return code;
  }

  @Override
  String decode(Timestamp stamp) {
    return decode(stamp.code);
  }

  String decode(long code) {
    StringBuilder path = new StringBuilder();
    for (long rest = code; rest != 0; ) {
      long distance = toRight(path.length() + 1L);
      boolean right = Long.compareUnsigned(rest, distance) >= 0;
      rest -= right ? distance : 1;
      path.append(right ? '1' : '0');
    }
    return path.toString();
  }

  /** The path has to be recovered and coded again, a level at a time. */
  @Override
  int rescaleCost() {
    return levels;
  }
}
