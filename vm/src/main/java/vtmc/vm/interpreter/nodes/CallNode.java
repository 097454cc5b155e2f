package vtmc.vm.interpreter.nodes;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.DirectCallNode;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.vm.interpreter.runtime.CallChain;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.runtime.FunctionEntry;
import vtmc.vm.interpreter.runtime.SharedCalls;
import vtmc.vm.interpreter.values.ValueException;

/** A call of a function, a method or a constructor. */
final class CallNode extends ExprNode {
  private final Function function;
  private final CodeSite site;
  private final boolean dispatches;

  /** Null unless the callee is a process. */
  private final @Nullable SharedCalls shared;

  @Children private final ExprNode[] arguments;
  @Child private @Nullable DirectCallNode callee;

  /** Stands in for {@link #callee} where that may move to generated code. */
  private @Nullable FunctionEntry entry;

  CallNode(Function function, ExprNode[] arguments, CodeSite site) {
    this.function = function;
    this.arguments = arguments;
    this.site = site;
    this.dispatches = function.isDispatcher();
    this.shared =
        function.kind() == Function.Kind.PROCESS ? new SharedCalls(site.span(), function) : null;
  }

  Function function() {
    return function;
  }

  void link(CallTarget target) {
    callee = insert(DirectCallNode.create(target));
  }

  void link(FunctionEntry tiered) {
    entry = tiered;
  }

  @Override
  @ExplodeLoop
  @Nullable Object execute(VirtualFrame frame) {
    @Nullable Object[] values = new Object[CodeSite.FIRST_ARGUMENT + arguments.length];
    for (int i = 0; i < arguments.length; i++) {
      values[CodeSite.FIRST_ARGUMENT + i] = arguments[i].execute(frame);
    }
    CallChain caller = CodeSite.call(frame);
    // A dispatcher is no call of the program's, so it adds nothing to the chain or its depth.
    CallChain call = dispatches ? caller : entered(frame, caller);
    site.access(frame).tick();
    site.heed(frame);
    values[CodeSite.CONTEXT] = CodeSite.context(frame);
    values[CodeSite.CALL] = call;
    return callee == null ? enter(values) : callee.call(values);
  }

  private CallChain entered(VirtualFrame frame, @Nullable CallChain caller) {
    int depth = CallChain.depthOf(caller);
    try {
      CallChain.admit(depth);
    } catch (ValueException error) {
      throw site.fault(frame, error);
    }
    return shared == null
        ? new CallChain(site.span(), function, caller, depth + 1)
        : shared.from(caller);
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private @Nullable Object enter(@Nullable Object[] values) {
    return requireNonNull(entry).call(values);
  }
}
