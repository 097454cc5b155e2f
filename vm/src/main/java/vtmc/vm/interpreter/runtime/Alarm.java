package vtmc.vm.interpreter.runtime;

import com.oracle.truffle.api.Assumption;

/**
 * Tells one set of code that some simulation which runs it has been interrupted. Until then the
 * code's checks for an interrupt compile to nothing.
 */
public final class Alarm {
  private final Assumption silent = Assumption.create();

  public Alarm() {}

  void ring() {
    silent.invalidate();
  }

  boolean hasRung() {
    return !silent.isValid();
  }
}
