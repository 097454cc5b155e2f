package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.CodeSite;

/**
 * Nodes that count another node's own work, just before it runs, so that none of its writes is
 * issued before that work is paid for. Code that costs nothing has none of these.
 */
final class MeteredNodes {
  private MeteredNodes() {}

  static ExprNode expression(ExprNode node, long cycles) {
    return cycles == 0 ? node : new Expression(node, cycles);
  }

  static StmtNode statement(StmtNode node, long cycles) {
    return cycles == 0 ? node : new Statement(node, cycles);
  }

  static void spend(VirtualFrame frame, long cycles) {
    if (cycles != 0) {
      CodeSite.context(frame).cycleCounter().cycles += cycles;
    }
  }

  private static final class Expression extends ExprNode {
    private final long cycles;
    @Child private ExprNode node;

    Expression(ExprNode node, long cycles) {
      this.node = node;
      this.cycles = cycles;
    }

    @Override
    @Nullable Object execute(VirtualFrame frame) {
      spend(frame, cycles);
      return node.execute(frame);
    }

    @Override
    long executeLong(VirtualFrame frame) {
      spend(frame, cycles);
      return node.executeLong(frame);
    }

    @Override
    double executeDouble(VirtualFrame frame) {
      spend(frame, cycles);
      return node.executeDouble(frame);
    }

    @Override
    boolean executeBoolean(VirtualFrame frame) {
      spend(frame, cycles);
      return node.executeBoolean(frame);
    }
  }

  private static final class Statement extends StmtNode {
    private final long cycles;
    @Child private StmtNode node;

    Statement(StmtNode node, long cycles) {
      this.node = node;
      this.cycles = cycles;
    }

    @Override
    void execute(VirtualFrame frame) {
      spend(frame, cycles);
      node.execute(frame);
    }
  }
}
