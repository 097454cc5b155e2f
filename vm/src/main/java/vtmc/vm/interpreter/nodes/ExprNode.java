package vtmc.vm.interpreter.nodes;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;
import org.jspecify.annotations.Nullable;

/** An expression. A typed method is called only where the expression has that type. */
abstract class ExprNode extends Node {
  abstract @Nullable Object execute(VirtualFrame frame);

  /** For a type that is not optional. */
  final Object executeValue(VirtualFrame frame) {
    return requireNonNull(execute(frame));
  }

  long executeLong(VirtualFrame frame) {
    return (long) executeValue(frame);
  }

  double executeDouble(VirtualFrame frame) {
    return (double) executeValue(frame);
  }

  boolean executeBoolean(VirtualFrame frame) {
    return (boolean) executeValue(frame);
  }
}
