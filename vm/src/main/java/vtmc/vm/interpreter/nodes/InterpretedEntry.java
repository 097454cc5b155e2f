package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.nodes.Node;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.FunctionEntry;

/** Enters the nodes of a function. */
final class InterpretedEntry extends FunctionEntry {
  /**
   * Calls come from no node: a call node counts its calls, on a cache line that all would share.
   */
  private static final @Nullable Node NO_CALLER = null;

  private final CallTarget target;

  InterpretedEntry(CallTarget target) {
    this.target = target;
  }

  @Override
  public @Nullable Object call(@Nullable Object[] arguments) {
    return target.call(NO_CALLER, arguments);
  }
}
