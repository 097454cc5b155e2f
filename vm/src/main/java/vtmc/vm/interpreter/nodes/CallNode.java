package vtmc.vm.interpreter.nodes;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.DirectCallNode;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.vm.interpreter.runtime.Call;
import vtmc.vm.interpreter.runtime.Entry;
import vtmc.vm.interpreter.runtime.SharedCalls;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.values.Refusal;

/** A call of a function, a method or a constructor. */
final class CallNode extends ExprNode {
  private final Function function;
  private final Site site;

  /** Null unless the callee is a process. */
  private final @Nullable SharedCalls shared;

  @Children private final ExprNode[] arguments;
  @Child private @Nullable DirectCallNode callee;

  /** Stands in for {@link #callee} where that may move to generated code. */
  private @Nullable Entry entry;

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

  void link(Entry tiered) {
    entry = tiered;
  }

  @Override
  @ExplodeLoop
  @Nullable Object execute(VirtualFrame frame) {
    @Nullable Object[] values = new Object[Site.FIRST_ARGUMENT + arguments.length];
    for (int i = 0; i < arguments.length; i++) {
      values[Site.FIRST_ARGUMENT + i] = arguments[i].execute(frame);
    }
    Call caller = Site.call(frame);
    int depth = Call.depthOf(caller);
    try {
      Call.admit(depth);
    } catch (Refusal refusal) {
      throw site.fault(frame, refusal);
    }
    site.access(frame).tick();
    site.heed(frame);
    values[Site.CONTEXT] = Site.context(frame);
    values[Site.CALL] =
        shared == null ? new Call(site.span(), function, caller, depth + 1) : shared.from(caller);
    return callee == null ? enter(values) : callee.call(values);
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private @Nullable Object enter(@Nullable Object[] values) {
    return requireNonNull(entry).call(values);
  }
}
