package vtmc.vm.interpreter.tree;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.ParallelConstruct;
import vtmc.compiler.program.ParallelConstruct.Form;
import vtmc.vm.interpreter.runtime.SavedFrame;
import vtmc.vm.kernel.tree.TreeJob;
import vtmc.vm.kernel.tree.TreePolicy.Branches;
import vtmc.vm.kernel.tree.TreePolicy.Estimator;

/**
 * The nodes of an execution tree, after section 2.1 of Cleary, McWha and Pearson, "Timestamp
 * Representations for Virtual Sequences".
 */
final class TreeJobs {
  static final long LARGEST_BATCH = 1L << 40;

  private TreeJobs() {}

  /** A job that a {@link TreeRunner} can run. */
  sealed interface Node extends TreeJob {
    void run(TreeRunner runner);

    String title();

    @Override
    default boolean mayFork() {
      return true;
    }
  }

  /** The job for a whole construct. */
  static Node root(ForkActivation of) {
    int batch = of.trees.policy().batch();
    return switch (of.form()) {
      case FOR, BLOCK -> Stretch.of(of, of.first(), of.last());
      case WHILE -> new Backbone(of, 0, batch > 0 ? batch : of.grain(0), TreeJob.Turn.ANY);
      case IF ->
          of.branches() == Branches.TEST
              ? piece(of, ParallelConstruct.TEST)
              : new Pair(
                  piece(of, ParallelConstruct.TEST),
                  new Pair(piece(of, ParallelConstruct.THEN), piece(of, ParallelConstruct.ELSE)));
    };
  }

  static Node piece(ForkActivation of, long number) {
    return new Stretch(of, number, number, true);
  }

  private static String where(ForkActivation of) {
    return " at line " + of.site.construct.span().line();
  }

  /** The size of so many pieces, as the estimator has it. */
  private static double sizeOf(ForkActivation of, double pieces) {
    double tasks = of.pieceWork() * pieces / Math.max(1, of.trees.usefulWork());
    return switch (of.trees.policy().estimator()) {
      case EVEN -> 1;
      case COUNTED -> pieces;
      case MEASURED ->
          Double.isNaN(tasks)
              ? pieces
              : Math.max(
                  1,
                  of.form().isLoop() && !of.site.construct.nests()
                      ? Math.min(tasks, pieces)
                      : tasks);
    };
  }

  /**
   * The pieces from the first to the last, as a balanced tree.
   *
   * @param leaf whether they are few enough to be run by one task
   */
  record Stretch(ForkActivation of, long first, long last, boolean leaf) implements Node {
    static Stretch of(ForkActivation of, long first, long last) {
      return new Stretch(of, first, last, Long.compareUnsigned(last - first, of.grain(first)) < 0);
    }

    @Override
    public String title() {
      String pieces = of.form().isLoop() ? "turn" : "part";
      return (leaf || first == last ? "" : "fork of ")
          + (first == last ? pieces + " " + first : pieces + "s " + first + " to " + last)
          + where(of);
    }

    @Override
    public void run(TreeRunner runner) {
      if (of.skips(runner.access(), first)) {
        return;
      }
      long slice = runner.slice(of);
      if (slice > 0 && Long.compareUnsigned(last - first, slice) >= 0) {
        runner.spawn(
            new Stretch(of, first, first + slice - 1, true),
            new Stretch(of, first + slice, last, false));
      } else if (slice > 0 || leaf || first == last) {
        runner.begin(this);
      } else {
        long middle = first + ((last - first) >>> 1);
        runner.spawn(of(of, first, middle), of(of, middle + 1, last));
      }
    }

    @Override
    public boolean mayFork() {
      return !leaf
          || of.site.construct.nests()
          || (of.form() == Form.IF
              && first == ParallelConstruct.TEST
              && of.branches() == Branches.TEST);
    }

    @Override
    public double size() {
      return sizeOf(of, (double) last - (double) first + 1);
    }
  }

  /** The turns of a {@code while} loop from the first on: one batch, and the next link. */
  record Backbone(ForkActivation of, long first, long batch, Turn turn) implements Node {
    @Override
    public String title() {
      return "fork of the turns from " + first + where(of);
    }

    @Override
    public void run(TreeRunner runner) {
      if (of.skips(runner.access(), first)) {
        return;
      }
      long slice = runner.slice(of);
      long taken = slice > 0 ? slice : batch;
      int fixed = of.trees.policy().batch();
      runner.spawn(
          Stretch.of(of, first, first + taken - 1),
          fixed > 0
              ? new Backbone(of, first + taken, fixed, Turn.OLDEST)
              : new Backbone(of, first + taken, Math.min(2 * taken, LARGEST_BATCH), Turn.ANY));
    }

    /**
     * A loop that has come this far is taken to go on for two more batches, or to its usual end.
     */
    @Override
    public double size() {
      double left = of.site.turns.value() - (double) first;
      boolean measured = of.trees.policy().estimator() == Estimator.MEASURED && left > 0;
      return sizeOf(of, measured ? Math.max(left, (double) batch) : 3.0 * (double) batch);
    }
  }

  /**
   * What is left of a leaf whose code has forked, or has come to a {@code run}.
   *
   * @param frames the calls that were under way, innermost first
   * @param awaited null before a {@code run}
   */
  record Sequel(Stretch leaf, SavedFrame frames, @Nullable ForkActivation awaited) implements Node {
    @Override
    public String title() {
      return "rest of " + leaf.title();
    }

    @Override
    public void run(TreeRunner runner) {
      runner.resume(this);
    }

    @Override
    public Turn turn() {
      return awaited == null ? Turn.ALONE : Turn.ANY;
    }

    @Override
    public double size() {
      TreeLauncher trees = leaf.of.trees;
      if (awaited == null || trees.policy().estimator() != Estimator.MEASURED) {
        return 1;
      }
      double tasks = awaited.site.sequel.value() / Math.max(1, trees.usefulWork());
      return Double.isNaN(tasks) ? root(awaited).size() : Math.max(1, tasks);
    }
  }

  /** Two jobs, one after the other. */
  record Pair(Node left, Node right) implements Node {
    @Override
    public String title() {
      return "fork";
    }

    @Override
    public void run(TreeRunner runner) {
      runner.spawn(left, right);
    }

    @Override
    public double size() {
      return left.size() + right.size();
    }
  }
}
