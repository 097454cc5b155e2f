package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.Node;

/** A statement. It leaves by returning, by a {@link JumpException}, or by ending the task. */
abstract class StmtNode extends Node {
  abstract void execute(VirtualFrame frame);
}
