package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.nodes.ControlFlowException;

/**
 * A {@code break}, {@code continue}, {@code return}, wait or interrupt on its way. It never leaves
 * a function.
 */
// These have no stack trace, and as constants they let a throw and its catch compile to a jump.
@SuppressWarnings("StaticAssignmentOfThrowable")
final class Jump extends ControlFlowException {
  private static final long serialVersionUID = 1;

  static final Jump BREAK = new Jump();

  static final Jump CONTINUE = new Jump();
  static final Jump RETURN = new Jump();
  static final Jump INTERRUPT = new Jump();

  /** Ends a step. The process is still inside its blocks, so no cleanup runs. */
  static final Jump PAUSE = new Jump();

  private Jump() {}
}
