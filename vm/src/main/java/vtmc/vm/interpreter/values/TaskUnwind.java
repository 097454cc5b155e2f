package vtmc.vm.interpreter.values;

import com.oracle.truffle.api.nodes.ControlFlowException;

/**
 * Ends a speculative task that has been rolled back, or has seen a state that means it will be.
 * Truffle builds no stack trace for it.
 */
public final class TaskUnwind extends ControlFlowException {
  private static final long serialVersionUID = 1;

  TaskUnwind() {}
}
