package vtmc.vm.interpreter.tree;

import java.util.function.BooleanSupplier;
import vtmc.compiler.program.ParallelConstruct;
import vtmc.compiler.program.Stmt;
import vtmc.vm.kernel.auto.Governor;

/**
 * How the auto engine runs a parallel statement. A loop gets trials on threads, as a run of events
 * does. That takes many turns, which a block or a loop of long turns does not have. Those go to the
 * engine at once if they seldom use shared state, since they can then lose next to nothing there.
 * {@link TreeLauncher} keeps that engine on one thread until the program has proved not to be tiny.
 */
final class AutoTreeDispatch extends GovernedTreeDispatch {
  /** The useful tasks that a slice is as long as. */
  private static final int SLICE = 5;

  /** Those that a long turn is as long as. */
  private static final int LONG_TURN = 50;

  /** With up to this many turns for each core, a loop cannot spare two of them to be measured. */
  private static final int FEW_TURNS = 16;

  private final ParallelConstruct construct;
  private final int cores;
  private final BooleanSupplier isQuiet;

  /**
   * Makes one.
   *
   * @param isQuiet whether the tree seldom uses shared state. It is slow the first time.
   */
  AutoTreeDispatch(
      ParallelConstruct construct, int cores, Governor governor, BooleanSupplier isQuiet) {
    super(governor);
    this.construct = construct;
    this.cores = cores;
    this.isQuiet = isQuiet;
  }

  /** A loop that is made part of a block would get no trials. */
  @Override
  public boolean forks() {
    return super.forks()
        && construct.origin() != Stmt.Parallel.Origin.FOLLOWED
        && (construct.form().isLoop() || isQuiet.getAsBoolean());
  }

  private boolean needsNoTrial(ForkActivation root) {
    if (!construct.form().isLoop()) {
      return isQuiet.getAsBoolean();
    }
    MovingMean cost = root.site.cost;
    boolean few =
        construct.form() == ParallelConstruct.Form.FOR
            && root.site.pieces(root.first(), root.last()) <= FEW_TURNS * cores;
    double work = few || construct.recursive() ? root.pieceWork() : cost.sustained();
    return (Double.isNaN(work) ? few : work >= LONG_TURN * root.trees.usefulWork())
        && isQuiet.getAsBoolean();
  }

  @Override
  public boolean speculates(ForkActivation root) {
    return needsNoTrial(root) || (construct.form().isLoop() && super.speculates(root));
  }

  @Override
  public boolean leaves(ForkActivation root, long rollbacks) {
    return !needsNoTrial(root) && super.leaves(root, rollbacks);
  }

  @Override
  public boolean isOnTrial(ForkActivation root) {
    return !needsNoTrial(root) && super.isOnTrial(root);
  }

  @Override
  public long slice(ForkActivation root) {
    return root.piecesIn(SLICE * root.trees.usefulWork());
  }
}
