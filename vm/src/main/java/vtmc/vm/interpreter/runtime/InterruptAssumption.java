package vtmc.vm.interpreter.runtime;

import com.oracle.truffle.api.Assumption;
import org.jspecify.annotations.Nullable;

/**
 * Tells the nodes of a program that some simulation which runs them has been interrupted. Until
 * then Graal compiles their checks for an interrupt to nothing.
 */
public final class InterruptAssumption {
  /** Made for the first node, since a program that has none must not start Truffle. */
  private @Nullable Assumption silence;

  private boolean rung;

  public InterruptAssumption() {}

  synchronized void ring() {
    rung = true;
    if (silence != null) {
      silence.invalidate();
    }
  }

  /** What holds until it rings. */
  public synchronized Assumption silence() {
    if (silence == null) {
      silence = Assumption.create();
      if (rung) {
        silence.invalidate();
      }
    }
    return silence;
  }
}
