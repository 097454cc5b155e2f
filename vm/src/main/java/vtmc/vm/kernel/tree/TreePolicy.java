package vtmc.vm.kernel.tree;

/**
 * How sequential code runs as a tree of tasks. It changes the speed, and never a result.
 *
 * @param bits the width of a timestamp
 * @param batch 0 for batches of a {@code while} loop that double; or their one size, with a barrier
 *     after each
 */
public record TreePolicy(
    TimestampRepresentation timestamps,
    int bits,
    Estimator estimator,
    Branches branches,
    int batch) {
  public static final int LEAST_BITS = 8;
  public static final int MOST_BITS = 64;

  public static final TreePolicy DEFAULT =
      new TreePolicy(
          TimestampRepresentation.ARITHMETIC, MOST_BITS, Estimator.MEASURED, Branches.PREDICT, 0);

  /** Where the sizes of subtrees come from, by which arithmetic coding shares out timestamps. */
  public enum Estimator {
    /** All are the same. */
    EVEN,
    /** The turns of a loop or the statements of a block, where that is known. */
    COUNTED,
    /** The work that the same code has done so far. */
    MEASURED
  }

  /** Which branches of an {@code if} start before its condition is known. */
  public enum Branches {
    /** Neither. */
    TEST,
    /** The one that was mostly taken of late. */
    PREDICT,
    BOTH
  }

  public TreePolicy {
    if (bits < LEAST_BITS || bits > MOST_BITS || batch < 0) {
      throw new IllegalArgumentException(bits + " bits, and batches of " + batch);
    }
  }
}
