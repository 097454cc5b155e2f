package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.TruffleSafepoint;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;

/**
 * A statement of a profiled run. A sample is taken at the first safepoint after it was asked for,
 * so there is one wherever the running statement changes, just before the frame says so.
 */
final class SampledStatement extends StmtNode {
  private final Span span;
  private final int slot;
  @Child private StmtNode statement;

  SampledStatement(StmtNode statement, Span span, int slot) {
    this.statement = statement;
    this.span = span;
    this.slot = slot;
  }

  @Override
  void execute(VirtualFrame frame) {
    Object outer = frame.getObjectStatic(slot);
    pass(frame, span);
    try {
      statement.execute(frame);
    } catch (JumpException jump) {
      pass(frame, outer);
      throw jump;
    }
    pass(frame, outer);
  }

  private void pass(VirtualFrame frame, @Nullable Object next) {
    TruffleSafepoint.pollHere(this);
    frame.setObjectStatic(slot, next);
  }
}
