package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;

/**
 * Tells the compiler how a test has tended to go. It never rules a side out: a model's rare cases
 * do come, and each would cost a compilation. Races between threads only blur the counts.
 */
final class Branch {
  private static final int MOST = 1 << 20;

  @CompilationFinal private int taken;
  @CompilationFinal private int missed;

  boolean profile(boolean outcome) {
    if (CompilerDirectives.inCompiledCode()) {
      return CompilerDirectives.injectBranchProbability(
          (taken + 1.0) / (taken + missed + 2.0), outcome);
    }
    if (taken + missed < MOST) {
      if (outcome) {
        taken++;
      } else {
        missed++;
      }
    }
    return outcome;
  }
}
