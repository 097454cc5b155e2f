package vtmc.vm.interpreter.tree;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.ParallelConstruct;
import vtmc.compiler.program.ParallelConstruct.Form;
import vtmc.compiler.program.ParallelConstruct.Outcome;
import vtmc.vm.interpreter.runtime.CallChain;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.kernel.tree.TreePolicy.Branches;
import vtmc.vm.memory.FixedObject;
import vtmc.vm.memory.SlotObject;

/**
 * One fork of a construct: what all its pieces share.
 *
 * <p>Control dependences are data dependences here. Each job first reads a flag that says whether
 * it is to run at all. So a {@code break} is a write in the past, which rolls back all later jobs,
 * and they then make no children.
 */
final class ForkActivation {
  private static final int FLAG = 0;
  private static final int TASKS_PER_WORKER = 64;

  /** In useful tasks. */
  private static final int LONGEST_TASK = 10;

  final ForkSite site;
  final TreeLauncher trees;

  /** Those of the construct's body, for all its pieces. */
  final @Nullable Object[] arguments;

  final @Nullable CallChain call;
  final boolean outermost;
  final double pieceWeight;

  /** Set once a piece has left the construct. */
  private final SlotObject stopped = flag(false);

  /** The number of the outcome, for the code after the construct. */
  private final SlotObject outcome = flag(false);

  /** For the two branches of an {@code if}: set if that one is not to run. */
  private final List<SlotObject> ruledOut;

  ForkActivation(
      ForkSite site,
      TreeLauncher trees,
      @Nullable Object[] arguments,
      @Nullable CallChain call,
      double weight,
      boolean outermost) {
    this.site = site;
    this.trees = trees;
    this.arguments = arguments;
    this.call = call;
    this.outermost = outermost;
    double pieces = site.pieces(first(), last());
    pieceWeight = site.construct.recursive() ? weight / (pieces > 1 ? pieces : 2) : weight;
    boolean predicts = branches() == Branches.PREDICT;
    boolean likely = site.isLikelyTrue();
    ruledOut =
        form() == Form.IF
            ? List.of(flag(predicts && !likely), flag(predicts && likely))
            : List.of();
  }

  private static SlotObject flag(boolean set) {
    SlotObject flag = new FixedObject(1, 0);
    flag.setWord(FLAG, set ? 1 : 0);
    return flag;
  }

  long first() {
    return (long) requireNonNull(arguments[0]);
  }

  long last() {
    return (long) requireNonNull(arguments[1]);
  }

  Form form() {
    return site.construct.form();
  }

  Branches branches() {
    return trees.policy().branches();
  }

  /** What one piece counts for in {@link ForkSite#cost}. */
  double pieceUnits() {
    return site.construct.recursive() ? pieceWeight : 1;
  }

  /** The work of one piece, or nan. */
  double pieceWork() {
    return site.cost.value() * pieceUnits();
  }

  /** How many pieces take about so much work, and at least one. */
  long piecesIn(double work) {
    double pieces = work / pieceWork();
    return form().isLoop() && pieces > 1 ? (long) Math.min(pieces, TreeJobs.LARGEST_BATCH) : 1;
  }

  /**
   * How many pieces one task is to run, from this one on. While nothing is rolled back, a long loop
   * gets longer tasks, as long as each worker still has many.
   */
  long grain(long piece) {
    double least = trees.usefulWork();
    double pieces = form() == Form.WHILE ? (double) piece : site.pieces(first(), last());
    double share = pieceWork() * pieces / (TASKS_PER_WORKER * trees.workers());
    return piecesIn(
        trees.isCalm() && share > least ? Math.min(share, LONGEST_TASK * least) : least);
  }

  /** Whether a job that begins at this piece has nothing to do. */
  boolean skips(StateAccess access, long piece) {
    if (form() == Form.IF) {
      return piece != ParallelConstruct.TEST
          && access.word(ruledOut.get((int) (piece - ParallelConstruct.THEN)), FLAG) != 0;
    }
    return !site.construct.exits().isEmpty() && access.word(stopped, FLAG) != 0;
  }

  void leave(StateAccess access, Outcome how) {
    access.setWord(stopped, FLAG, 1);
    if (how != Outcome.FINISH) {
      access.setWord(outcome, FLAG, how.number());
    }
  }

  /** Rolls back a branch that should not have begun, and one that should have and did not. */
  void settle(StateAccess access, boolean held) {
    for (int branch = 0; branch < 2; branch++) {
      long wrong = held == (branch == 0) ? 0 : 1;
      if (access.word(ruledOut.get(branch), FLAG) != wrong) {
        access.setWord(ruledOut.get(branch), FLAG, wrong);
      }
    }
  }

  long outcome(StateAccess access) {
    return site.construct.jumpsOut() ? access.word(outcome, FLAG) : Outcome.NEXT.number();
  }
}
