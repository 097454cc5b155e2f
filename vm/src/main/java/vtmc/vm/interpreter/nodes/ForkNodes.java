package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.runtime.RunStatements;
import vtmc.vm.interpreter.runtime.TaskContext;

/** The nodes of parallel statements. */
final class ForkNodes {
  private ForkNodes() {}

  /** Counts the time that top-level code spends in a statement. */
  static final class Timed extends StmtNode {

    @Child private StmtNode statement;

    Timed(StmtNode statement) {
      this.statement = statement;
    }

    @Override
    void execute(VirtualFrame frame) {
      boolean outermost = RunStatements.startClock(CodeSite.context(frame));
      try {
        statement.execute(frame);
      } finally {
        if (outermost) {
          RunStatements.stopClock(CodeSite.context(frame));
        }
      }
    }
  }

  static final class Splits extends ExprNode {
    private final int construct;
    @Child private ExprNode first;
    @Child private ExprNode last;

    Splits(int construct, ExprNode first, ExprNode last) {
      this.construct = construct;
      this.first = first;
      this.last = last;
    }

    /** The sequential engine runs its events on the code of top level. */
    @Override
    Object execute(VirtualFrame frame) {
      TaskContext context = CodeSite.context(frame);
      return context.runsTrees()
          && context.tree().splits(construct, first.executeLong(frame), last.executeLong(frame));
    }
  }

  static final class Fork extends ExprNode {
    private final int construct;
    @Children private final ExprNode[] arguments;

    Fork(int construct, ExprNode[] arguments) {
      this.construct = construct;
      this.arguments = arguments;
    }

    @Override
    @ExplodeLoop
    Object execute(VirtualFrame frame) {
      @Nullable Object[] values = new Object[arguments.length];
      for (int i = 0; i < arguments.length; i++) {
        values[i] = arguments[i].execute(frame);
      }
      return CodeSite.context(frame).tree().fork(construct, values, CodeSite.call(frame));
    }
  }

  /** Reads what earlier tasks may have left to write at their commit. */
  static final class Awaited extends ExprNode {
    @Child private ExprNode place;

    Awaited(ExprNode place) {
      this.place = place;
    }

    @Override
    @Nullable Object execute(VirtualFrame frame) {
      CodeSite.context(frame).awaitOldest();
      return place.execute(frame);
    }
  }
}
