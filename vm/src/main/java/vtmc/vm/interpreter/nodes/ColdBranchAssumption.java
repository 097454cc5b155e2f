package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;

/**
 * A bet that the sides of tests which have never run never will, so that they need not be compiled.
 * That suits the library, much of which serves features that a model does not use. Each loss costs
 * a compilation, so after a few the bet is off for all that is compiled later.
 */
final class ColdBranchAssumption {
  static final ColdBranchAssumption NONE = new ColdBranchAssumption(0);

  @CompilationFinal private int lossesLeft;

  ColdBranchAssumption(int losses) {
    lossesLeft = losses;
  }

  boolean isOn() {
    return lossesLeft > 0;
  }

  void lose() {
    lossesLeft--;
  }
}
