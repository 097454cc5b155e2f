package vtmc.vm.order.timestamps;

/** Section 3.2: the path, padded with zeros, and then its length. */
public final class LengthTimestamps extends PathTimestamps {
  private final int longest;
  private final int lengthBits;

  public LengthTimestamps(int bits) {
    int path = bits;
    while (path + bitsFor(path) > bits) {
      path--;
    }
    longest = path;
    lengthBits = bits - path;
  }

  @Override
  public boolean canSplit(Timestamp parent) {
    return parent.extent < longest;
  }

  @Override
  public Children split(Timestamp parent, double share) {
    long length = parent.extent + 1;
    return new Children(
        new Timestamp(parent.code + 1, length),
        new Timestamp(parent.code + step(length) + 1, length));
  }

  /** The bit of the last step of a path of this length. */
  private long step(long length) {
    return 1L << (lengthBits + longest - length);
  }

  @Override
  long encode(String path) {
    long code = path.length();
    for (int i = 0; i < path.length(); i++) {
      code |= path.charAt(i) == '0' ? 0 : step(i + 1L);
    }
    return code;
  }

  @Override
  String decode(Timestamp stamp) {
    StringBuilder path = new StringBuilder();
    for (long length = 1; length <= (stamp.code & ones(lengthBits)); length++) {
      path.append((stamp.code & step(length)) == 0 ? '0' : '1');
    }
    return path.toString();
  }

  @Override
  int rescaleCost() {
    return 1;
  }
}
