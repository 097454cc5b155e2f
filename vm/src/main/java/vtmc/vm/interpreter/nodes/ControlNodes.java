package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.ExplodeLoop;
import com.oracle.truffle.api.nodes.Node;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.runtime.Scheduling;
import vtmc.vm.interpreter.values.ValueException;

/** Statements that steer, other than loops. */
final class ControlNodes {
  private ControlNodes() {}

  static final class Block extends StmtNode {
    @Children private final StmtNode[] statements;

    Block(StmtNode... statements) {
      this.statements = statements;
    }

    @Override
    @ExplodeLoop
    void execute(VirtualFrame frame) {
      for (StmtNode statement : statements) {
        statement.execute(frame);
      }
    }
  }

  static final class Evaluate extends StmtNode {
    @Child private ExprNode expression;

    Evaluate(ExprNode expression) {
      this.expression = expression;
    }

    @Override
    void execute(VirtualFrame frame) {
      expression.execute(frame);
    }
  }

  /** One condition of an {@link If}, and what it guards. */
  static final class Arm extends Node {
    private final BranchCounts branch;
    @Child private ExprNode condition;
    @Child private StmtNode body;

    Arm(BranchCounts branch, ExprNode condition, StmtNode body) {
      this.branch = branch;
      this.condition = condition;
      this.body = body;
    }
  }

  /** A whole chain of {@code else if}, kept flat because the compiler limits a tree's depth. */
  static final class If extends StmtNode {
    @Children private final Arm[] arms;
    @Child private StmtNode otherwise;

    If(Arm[] arms, StmtNode otherwise) {
      this.arms = arms;
      this.otherwise = otherwise;
    }

    @Override
    @ExplodeLoop(kind = ExplodeLoop.LoopExplosionKind.FULL_UNROLL_UNTIL_RETURN)
    void execute(VirtualFrame frame) {
      for (Arm arm : arms) {
        if (arm.branch.profile(arm.condition.executeBoolean(frame))) {
          arm.body.execute(frame);
          return;
        }
      }
      otherwise.execute(frame);
    }
  }

  static final class Leave extends StmtNode {
    private final JumpException jump;

    Leave(JumpException jump) {
      this.jump = jump;
    }

    @Override
    void execute(VirtualFrame frame) {
      throw jump;
    }
  }

  /** A fault or an abort passes through without running the cleanup. */
  static final class Defer extends StmtNode {
    @Child private StmtNode body;
    @Child private StmtNode cleanup;

    Defer(StmtNode body, StmtNode cleanup) {
      this.body = body;
      this.cleanup = cleanup;
    }

    @Override
    void execute(VirtualFrame frame) {
      JumpException leaving = null;
      try {
        body.execute(frame);
      } catch (JumpException jump) {
        if (jump == JumpException.PAUSE) {
          throw jump;
        }
        leaving = jump;
      }
      cleanup.execute(frame);
      if (leaving != null) {
        throw leaving;
      }
    }
  }

  /** The body of a function that can return before its end. */
  static final class CatchReturn extends StmtNode {
    @Child private StmtNode body;

    CatchReturn(StmtNode body) {
      this.body = body;
    }

    @Override
    void execute(VirtualFrame frame) {
      try {
        body.execute(frame);
      } catch (JumpException _) {
        // The result, if there is one, is in its slot.
      }
    }
  }

  static final class Run extends StmtNode {
    private final CodeSite site;
    @Child private ExprNode until;

    Run(ExprNode until, CodeSite site) {
      this.until = until;
      this.site = site;
    }

    @Override
    void execute(VirtualFrame frame) {
      try {
        Scheduling.run(CodeSite.context(frame), until.executeDouble(frame));
      } catch (ValueException error) {
        throw site.fault(frame, error);
      }
    }
  }

  static final class Stop extends StmtNode {
    @Override
    void execute(VirtualFrame frame) {
      CodeSite.context(frame).stop();
    }
  }
}
