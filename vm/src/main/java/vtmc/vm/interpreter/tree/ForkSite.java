package vtmc.vm.interpreter.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.ParallelConstruct;
import vtmc.vm.interpreter.runtime.GlobalCell;
import vtmc.vm.interpreter.runtime.SimulationState;

/**
 * One construct in one simulation, and what has been measured of it. Work is in the units of the
 * engine's clock.
 *
 * <p>The pieces of a recursive construct differ too much for a mean. So each has a <em>weight</em>,
 * the part of the outermost call that it would be if every fork halved its work evenly, and the
 * cost is kept for a weight of 1.
 */
public final class ForkSite {
  /** The first pieces of a recursion to end are its smallest, and say little of the rest. */
  private static final int RECURSIVE_SAMPLES = 16;

  private static final int SURE = 3;

  final ParallelConstruct construct;

  /** The work of one piece, or of a weight of 1. */
  final MovingMean cost;

  /** The turns of a {@code while} loop. */
  final MovingMean turns = new MovingMean(1);

  /** The work from the construct's end to the end of the piece that it stands in. */
  final MovingMean sequel = new MovingMean(1);

  private final List<GlobalCell> needs;

  /** From 0 to {@link #SURE}: it rises each time that the condition holds, and otherwise falls. */
  private volatile int lean = SURE / 2 + 1;

  /** Null until it is outermost. */
  @Nullable TreeDispatch dispatch;

  ForkSite(ParallelConstruct construct, List<GlobalCell> needs) {
    this.construct = construct;
    this.needs = needs;
    cost = new MovingMean(construct.recursive() ? RECURSIVE_SAMPLES : 1);
  }

  boolean isReady(SimulationState simulation) {
    return needs.isEmpty() || needs.stream().allMatch(cell -> cell.isSet(simulation));
  }

  /** How many pieces there are, or are likely to be; nan if there is no telling. */
  double pieces(long first, long last) {
    return construct.form() == ParallelConstruct.Form.WHILE
        ? turns.value()
        : (double) last - (double) first + 1;
  }

  /** The work of all pieces, or nan. */
  double work(long first, long last, double weight) {
    return cost.value() * (construct.recursive() ? weight : pieces(first, last));
  }

  boolean isLikelyTrue() {
    return lean > SURE / 2;
  }

  void noteTest(boolean held) {
    int old = lean;
    lean = Math.clamp(old + (held ? 1 : -1), 0, SURE);
  }
}
