package vtmc.vm.interpreter.values;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.nodes.ControlFlowException;

/** An operation on values cannot be done. The node that asked for it adds the place. */
public final class Refusal extends ControlFlowException {
  private static final long serialVersionUID = 1;

  private final String message;

  private Refusal(String message) {
    this.message = message;
  }

  @TruffleBoundary
  public static Refusal of(String message) {
    return new Refusal(message);
  }

  @Override
  public String getMessage() {
    return message;
  }
}
