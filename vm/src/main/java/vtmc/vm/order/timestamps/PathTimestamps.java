package vtmc.vm.order.timestamps;

import java.util.BitSet;
import java.util.List;

/**
 * Timestamps that encode the path from the root: a 0 for each step left, and a 1 for each step
 * right. Rescaling takes steps out of the paths.
 */
abstract class PathTimestamps extends Timestamps {
  /** The code of a path that fits. */
  abstract long encode(String path);

  abstract String decode(Timestamp stamp);

  /** The {@link #steps} that it takes to rescale one timestamp. */
  abstract int rescaleCost();

  @Override
  public final Timestamp root() {
    return of("");
  }

  final Timestamp of(String path) {
    return new Timestamp(encode(path), path.length());
  }

  @Override
  public int compare(Timestamp a, Timestamp b) {
    return Long.compareUnsigned(a.code, b.code);
  }

  @Override
  public final boolean rescale(List<Timestamp> active) {
    int common = commonLength(decode(active.getFirst()), decode(active.getLast()));
    if (common > 0) {
      active.forEach(stamp -> rewrite(stamp, decode(stamp).substring(common)));
    }
    return common > 0;
  }

  /**
   * On the way to the first node, only those steps are needed at which another path turns right.
   */
  @Override
  public final boolean rescalePart(List<Timestamp> active) {
    String first = decode(active.getFirst());
    BitSet needed = new BitSet();
    active.forEach(stamp -> needed.set(commonLength(first, decode(stamp))));
    for (Timestamp stamp : active) {
      String path = decode(stamp);
      int common = commonLength(first, path);
      int kept = needed.get(0, common).cardinality();
      if (kept < common) {
        rewrite(stamp, "0".repeat(kept) + path.substring(common));
      }
    }
    return active.getFirst().extent < first.length();
  }

  private void rewrite(Timestamp stamp, String path) {
    stamp.code = encode(path);
    stamp.extent = path.length();
    spend(rescaleCost());
  }

  private static int commonLength(String a, String b) {
    int length = 0;
    while (length < Math.min(a.length(), b.length()) && a.charAt(length) == b.charAt(length)) {
      length++;
    }
    return length;
  }
}
