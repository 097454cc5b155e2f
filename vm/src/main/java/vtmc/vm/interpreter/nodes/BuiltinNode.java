package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.builtins.BuiltinArguments;
import vtmc.vm.interpreter.builtins.BuiltinDispatcher;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.values.ValueException;
import vtmc.vm.random.ParameterException;
import vtmc.vm.stats.StatisticException;

/** A call of a built-in. */
final class BuiltinNode extends ExprNode {
  private final BuiltinDispatcher operation;
  private final CodeSite site;
  @Children private final ExprNode[] arguments;

  BuiltinNode(BuiltinDispatcher operation, ExprNode[] arguments, CodeSite site) {
    this.operation = operation;
    this.arguments = arguments;
    this.site = site;
  }

  @Override
  @Nullable Object execute(VirtualFrame frame) {
    BuiltinArguments values = evaluate(frame);
    site.mark(frame);
    try {
      return operation.apply(
          CodeSite.context(frame), site.access(frame), CodeSite.call(frame), values);
    } catch (ValueException | ParameterException | StatisticException error) {
      throw site.fault(frame, error);
    }
  }

  @ExplodeLoop
  private BuiltinArguments evaluate(VirtualFrame frame) {
    @Nullable Object[] values = new Object[arguments.length];
    for (int i = 0; i < arguments.length; i++) {
      values[i] = arguments[i].execute(frame);
    }
    return new BuiltinArguments(values);
  }
}
