package vtmc.vm.interpreter.nodes;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.DirectCallNode;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.vm.interpreter.runtime.Call;
import vtmc.vm.interpreter.runtime.Site;

/** A call of a function, a method or a constructor. */
final class CallNode extends ExprNode {
  private final Function function;
  private final Site site;

  /** Null unless the callee is a process. */
  private final @Nullable SharedCalls shared;

  @Children private final ExprNode[] arguments;
  @Child private @Nullable DirectCallNode callee;

  CallNode(Function function, ExprNode[] arguments, Site site) {
    this.function = function;
    this.arguments = arguments;
    this.site = site;
    this.shared =
        function.kind() == Function.Kind.PROCESS ? new SharedCalls(site.span(), function) : null;
  }

  Function function() {
    return function;
  }

  void link(CallTarget target) {
    callee = insert(DirectCallNode.create(target));
  }

  @Override
  @ExplodeLoop
  @Nullable Object execute(VirtualFrame frame) {
    @Nullable Object[] values = new Object[Site.FIRST_ARGUMENT + arguments.length];
    for (int i = 0; i < arguments.length; i++) {
      values[Site.FIRST_ARGUMENT + i] = arguments[i].execute(frame);
    }
    Call caller = Site.call(frame);
    int depth = caller == null ? 1 : caller.depth() + 1;
    if (depth > Call.DEEPEST) {
      throw site.fault(frame, "the call depth is over the limit of {}", Call.DEEPEST);
    }
    site.access(frame).tick();
    site.heed(frame);
    values[Site.CONTEXT] = Site.context(frame);
    values[Site.CALL] =
        shared == null
            ? new Call(site.span(), function, caller, depth)
            : shared.from(caller, depth);
    return requireNonNull(callee).call(values);
  }
}
