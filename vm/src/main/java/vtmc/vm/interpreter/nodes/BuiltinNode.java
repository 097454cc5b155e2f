package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.builtins.Arguments;
import vtmc.vm.interpreter.builtins.Dispatcher;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.values.Refusal;
import vtmc.vm.random.ParameterException;
import vtmc.vm.stats.StatisticException;

/** A call of a built-in. */
final class BuiltinNode extends ExprNode {
  private final Dispatcher operation;
  private final Site site;
  @Children private final ExprNode[] arguments;

  BuiltinNode(Dispatcher operation, ExprNode[] arguments, Site site) {
    this.operation = operation;
    this.arguments = arguments;
    this.site = site;
  }

  @Override
  @Nullable Object execute(VirtualFrame frame) {
    Arguments values = evaluate(frame);
    site.mark(frame);
    try {
      return operation.apply(Site.context(frame), site.access(frame), Site.call(frame), values);
    } catch (Refusal | ParameterException | StatisticException refusal) {
      throw site.fault(frame, refusal);
    }
  }

  @ExplodeLoop
  private Arguments evaluate(VirtualFrame frame) {
    @Nullable Object[] values = new Object[arguments.length];
    for (int i = 0; i < arguments.length; i++) {
      values[i] = arguments[i].execute(frame);
    }
    return new Arguments(values);
  }
}
