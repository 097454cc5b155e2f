package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;

/**
 * Tells the compiler how a test has tended to go. It rules a side out only on a {@link
 * ColdBranchAssumption}, since a model's rare cases do come. Races between threads only blur the
 * counts.
 */
final class BranchCounts {
  private static final int MOST = 1 << 20;

  private final ColdBranchAssumption coldBranches;
  @CompilationFinal private int taken;
  @CompilationFinal private int missed;

  BranchCounts(ColdBranchAssumption coldBranches) {
    this.coldBranches = coldBranches;
  }

  boolean profile(boolean outcome) {
    if (CompilerDirectives.inInterpreter()) {
      count(outcome);
      return outcome;
    }
    if (coldBranches.isOn() && (taken == 0 || missed == 0)) {
      if (outcome && taken > 0) {
        return true;
      }
      if (!outcome && missed > 0) {
        return false;
      }
      CompilerDirectives.transferToInterpreterAndInvalidate();
      coldBranches.lose();
      count(outcome);
      return outcome;
    }
    return CompilerDirectives.injectBranchProbability(
        (taken + 1.0) / (taken + missed + 2.0), outcome);
  }

  private void count(boolean outcome) {
    boolean room = taken + missed < MOST;
    if (outcome && (room || taken == 0)) {
      taken++;
    } else if (!outcome && (room || missed == 0)) {
      missed++;
    }
  }
}
