package vtmc.vm.order.timestamps;

import java.util.List;

/**
 * The timestamps of one tree. Any thread may compare and split them, but not during a rescale.
 *
 * <p>A rescale is given every timestamp that is still in use, in order, and at least one. It keeps
 * their order, and takes no room from any of them.
 */
public abstract class Timestamps {
  /** The timestamps of a node's children. */
  public record Children(Timestamp left, Timestamp right) {}

  private long steps;

  Timestamps() {}

  /** The timestamp of a tree's root. No other may be in use. */
  public abstract Timestamp root();

  /** Whether there are timestamps left for a node's children. */
  public abstract boolean canSplit(Timestamp parent);

  /**
   * Makes the children of a node that {@link #canSplit}.
   *
   * @param share the left subtree's part of both subtrees' size, from 0 to 1
   */
  public abstract Children split(Timestamp parent, double share);

  public abstract int compare(Timestamp a, Timestamp b);

  /** Makes the least subtree that holds them all the whole tree. Gives whether that made room. */
  public abstract boolean rescale(List<Timestamp> active);

  /** Makes room for the first ones, and leaves the others as they are. Gives whether it could. */
  public boolean rescalePart(List<Timestamp> active) {
    return false;
  }

  /** The work of all rescales so far, where shifting one timestamp is one step. */
  public final long steps() {
    return steps;
  }

  final void spend(long more) {
    steps += more;
  }

  /** A number of so many ones, from 0 to 64. */
  static long ones(int count) {
    return count == 0 ? 0 : -1L >>> (Long.SIZE - count);
  }

  /** A shift that, unlike Java's, can drop all 64 bits. */
  static long shiftLeft(long bits, long count) {
    return count >= Long.SIZE ? 0 : bits << count;
  }

  /** The bits that it takes to write each number up to this. */
  static int bitsFor(int greatest) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(greatest);
  }
}
