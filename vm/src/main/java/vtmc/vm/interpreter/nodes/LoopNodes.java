package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.Truffle;
import com.oracle.truffle.api.frame.VirtualFrame;
import com.oracle.truffle.api.nodes.LoopNode;
import com.oracle.truffle.api.nodes.Node;
import com.oracle.truffle.api.nodes.RepeatingNode;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.Range;
import vtmc.vm.interpreter.values.RuntimeChecks;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.ValueException;
import vtmc.vm.interpreter.values.ValueKind;

/** Loops. Their state is in the frame, so a long one can be compiled while it runs. */
final class LoopNodes {
  private LoopNodes() {}

  static final class Body extends Node {
    private final boolean jumps;
    private final int pollInterval;
    private final CodeSite site;

    /** The turns that are yet to be ticked. A count in memory would slow a tight loop by half. */
    private final int unticked;

    @Child private StmtNode statement;

    /** Makes a body; {@code jumps} says whether it has a break or a continue. */
    Body(StmtNode statement, boolean jumps, CodeSite site, FrameLayout layout, int pollInterval) {
      this.pollInterval = pollInterval;
      this.unticked = layout.add(ValueKind.LONG).index();
      this.statement = statement;
      this.jumps = jumps;
      this.site = site;
    }

    void enter(VirtualFrame frame) {
      if (!site.isDirect()) {
        frame.setLongStatic(unticked, 0);
      }
    }

    void leave(VirtualFrame frame) {
      if (!site.isDirect()) {
        site.access(frame).tick(frame.getLongStatic(unticked));
      }
    }

    private void count(VirtualFrame frame) {
      long turns = frame.getLongStatic(unticked) + 1;
      if (CompilerDirectives.injectBranchProbability(1.0 / pollInterval, turns == pollInterval)) {
        site.access(frame).tick(turns);
        turns = 0;
      }
      frame.setLongStatic(unticked, turns);
    }

    /** Runs one turn, and gives false if that breaks the loop. */
    boolean turn(VirtualFrame frame) {
      if (!site.isDirect()) {
        count(frame);
      }
      site.heed(frame);
      try {
        statement.execute(frame);
        return true;
      } catch (JumpException jump) {
        if (!jumps || (jump != JumpException.BREAK && jump != JumpException.CONTINUE)) {
          throw jump;
        }
        return jump == JumpException.CONTINUE;
      }
    }
  }

  /** What one kind of loop does before its first turn, and at each. */
  abstract static class Turns extends Node implements RepeatingNode {
    @Child Body body;

    Turns(Body body) {
      this.body = body;
    }

    /** Gives false if there is to be no turn at all. */
    boolean begin(VirtualFrame frame) {
      return true;
    }

    /** Between two turns: what {@link CompiledLoop#finish} needs to know of how far it has come. */
    Object[] progress(VirtualFrame frame) {
      return new Object[0];
    }
  }

  /** A loop that moves to generated code, and so is never Graal's to compile. */
  static final class TieredLoop extends StmtNode {
    private final LoopHandover handover;
    @Child private Turns turns;

    TieredLoop(Turns turns, LoopHandover handover) {
      this.turns = turns;
      this.handover = handover;
    }

    @Override
    void execute(VirtualFrame frame) {
      if (turns.begin(frame)) {
        turns.body.enter(frame);
        while (turns.executeRepeating(frame)) {
          if (handover.isDue()) {
            handover.finish(frame, turns.progress(frame));
            break;
          }
        }
        turns.body.leave(frame);
      }
    }
  }

  static final class Loop extends StmtNode {
    @Child private LoopNode loop;

    Loop(Turns turns) {
      this.loop = Truffle.getRuntime().createLoopNode(turns);
    }

    @Override
    void execute(VirtualFrame frame) {
      Turns turns = (Turns) loop.getRepeatingNode();
      if (turns.begin(frame)) {
        turns.body.enter(frame);
        loop.execute(frame);
        turns.body.leave(frame);
      }
    }
  }

  static final class While extends Turns {
    @Child private ExprNode condition;

    While(ExprNode condition, Body body) {
      super(body);
      this.condition = condition;
    }

    @Override
    public boolean executeRepeating(VirtualFrame frame) {
      return condition.executeBoolean(frame) && body.turn(frame);
    }
  }

  static final class Repeat extends Turns {
    @Child private ExprNode again;

    Repeat(Body body, ExprNode again) {
      super(body);
      this.again = again;
    }

    @Override
    public boolean executeRepeating(VirtualFrame frame) {
      return body.turn(frame) && again.executeBoolean(frame);
    }
  }

  /** The variable itself is the counter, since no code can assign it. */
  static final class OverRange extends Turns {
    private final int variable;
    private final int last;
    @Child private ExprNode source;

    OverRange(FrameSlot variable, ExprNode source, Body body, FrameLayout layout) {
      super(body);
      this.variable = variable.index();
      this.last = layout.add(ValueKind.LONG).index();
      this.source = source;
    }

    @Override
    boolean begin(VirtualFrame frame) {
      Range range = (Range) source.executeValue(frame);
      frame.setLongStatic(variable, range.from());
      frame.setLongStatic(last, range.last());
      return !range.isEmpty();
    }

    @Override
    Object[] progress(VirtualFrame frame) {
      return new Object[] {frame.getLongStatic(last)};
    }

    @Override
    public boolean executeRepeating(VirtualFrame frame) {
      long current = frame.getLongStatic(variable);
      if (!body.turn(frame) || current >= frame.getLongStatic(last)) {
        return false;
      }
      frame.setLongStatic(variable, current + 1);
      return true;
    }
  }

  static final class OverList extends Turns {
    private final FrameSlot variable;
    private final int listSlot;
    private final int lengthSlot;
    private final int indexSlot;
    private final CodeSite site;

    /** The site from which to read the list's length, and where its elements lie. */
    private final CodeSite header;

    @Child private ExprNode source;

    OverList(
        FrameSlot variable,
        ExprNode source,
        Body body,
        FrameLayout layout,
        CodeSite site,
        CodeSite header) {
      super(body);
      this.variable = variable;
      this.listSlot = layout.add(ValueKind.OBJECT).index();
      this.lengthSlot = layout.add(ValueKind.LONG).index();
      this.indexSlot = layout.add(ValueKind.LONG).index();
      this.source = source;
      this.site = site;
      this.header = header;
    }

    @Override
    boolean begin(VirtualFrame frame) {
      ListObject list = (ListObject) source.executeValue(frame);
      frame.setObjectStatic(listSlot, list);
      frame.setLongStatic(lengthSlot, list.length(header.access(frame)));
      frame.setLongStatic(indexSlot, 0);
      return true;
    }

    @Override
    Object[] progress(VirtualFrame frame) {
      return new Object[] {
        frame.getObjectStatic(listSlot),
        frame.getLongStatic(lengthSlot),
        frame.getLongStatic(indexSlot)
      };
    }

    @Override
    public boolean executeRepeating(VirtualFrame frame) {
      StateAccess access = header.access(frame);
      ListObject list = (ListObject) frame.getObjectStatic(listSlot);
      long length = frame.getLongStatic(lengthSlot);
      long index = frame.getLongStatic(indexSlot);
      if (index >= length) {
        return false;
      }
      int slot = list.slotOf(access, variable.kind(), (int) index);
      variable.store(frame, site.access(frame).load(variable.kind(), list, slot));
      if (!body.turn(frame)) {
        return false;
      }
      try {
        RuntimeChecks.sameLength(list.length(access), (int) length);
      } catch (ValueException error) {
        throw site.fault(frame, error);
      }
      frame.setLongStatic(indexSlot, index + 1);
      return true;
    }
  }
}
