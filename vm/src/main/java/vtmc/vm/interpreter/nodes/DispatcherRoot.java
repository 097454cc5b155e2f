package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.CallTarget;
import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.DirectCallNode;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;

/**
 * Stands before the latest body of a dispatcher, in a program that grows. A later body only has
 * more cases, so it also serves a replay, and a process that began to wait in an earlier one.
 */
final class DispatcherRoot extends ModelRoot {
  @Child private DirectCallNode body;

  DispatcherRoot(Function dispatcher, CallTarget code) {
    super(dispatcher.name(), new FrameDescriptor(), dispatcher.isCut(), null);
    this.body = DirectCallNode.create(code);
  }

  void forwardTo(CallTarget code) {
    body.replace(DirectCallNode.create(code));
  }

  @Override
  @Nullable Object run(VirtualFrame frame) {
    return body.call(frame.getArguments());
  }
}
