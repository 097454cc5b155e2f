package vtmc.vm.machine;

import java.util.Arrays;

/**
 * The cycle at which each of some parts of the machine next acts, in a tournament tree. Parts that
 * are due together act in the order of their numbers.
 */
public final class WakeUpQueue {
  public static final long NEVER = Long.MAX_VALUE;

  private final int partBits;
  private final int leaves;

  /** Each node has the least key below it: a cycle in the high bits, and a part in the low. */
  private final long[] tree;

  public WakeUpQueue(int parts) {
    partBits = Integer.SIZE - Integer.numberOfLeadingZeros(parts - 1);
    leaves = 1 << partBits;
    tree = new long[2 * leaves];
    Arrays.fill(tree, NEVER);
  }

  public void set(int part, long cycle) {
    long least = cycle == NEVER ? NEVER : cycle << partBits | part;
    for (int node = leaves + part; node > 0; node >>= 1) {
      tree[node] = least;
      least = Math.min(least, tree[node ^ 1]);
    }
  }

  public long cycleOf(int part) {
    return cycle(tree[leaves + part]);
  }

  public long firstCycle() {
    return cycle(tree[1]);
  }

  private long cycle(long key) {
    return key == NEVER ? NEVER : key >> partBits;
  }

  /** The part that is due first; one must be due. */
  public int first() {
    return (int) tree[1] & (leaves - 1);
  }
}
