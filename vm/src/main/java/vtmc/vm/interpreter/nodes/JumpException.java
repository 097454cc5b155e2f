package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.nodes.ControlFlowException;

/**
 * A {@code break}, {@code continue}, {@code return}, wait or interrupt on its way. It never leaves
 * a function.
 */
// These have no stack trace, and as constants they let a throw and its catch compile to a jump.
@SuppressWarnings("StaticAssignmentOfThrowable")
final class JumpException extends ControlFlowException {
  private static final long serialVersionUID = 1;

  static final JumpException BREAK = new JumpException();

  static final JumpException CONTINUE = new JumpException();
  static final JumpException RETURN = new JumpException();
  static final JumpException INTERRUPT = new JumpException();

  /** Ends a step. The process is still inside its blocks, so no cleanup runs. */
  static final JumpException PAUSE = new JumpException();

  private JumpException() {}
}
