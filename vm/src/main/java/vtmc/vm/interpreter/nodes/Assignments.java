package vtmc.vm.interpreter.nodes;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Param;
import vtmc.vm.interpreter.runtime.GlobalCell;
import vtmc.vm.interpreter.runtime.Paths;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.runtime.World;
import vtmc.vm.interpreter.values.Refusal;

/** Statements that write. */
final class Assignments {
  private Assignments() {}

  static final class SetLocal extends StmtNode {
    private final FrameSlot slot;
    @Child private ExprNode value;

    SetLocal(FrameSlot slot, ExprNode value) {
      this.slot = slot;
      this.value = value;
    }

    @Override
    void execute(VirtualFrame frame) {
      slot.fill(frame, value);
    }
  }

  static final class UpdateLocal extends StmtNode {
    private final FrameSlot slot;
    private final Arithmetic arithmetic;
    @Child private ExprNode value;

    UpdateLocal(FrameSlot slot, Arithmetic arithmetic, ExprNode value) {
      this.slot = slot;
      this.arithmetic = arithmetic;
      this.value = value;
    }

    @Override
    void execute(VirtualFrame frame) {
      Object operand = value.executeValue(frame);
      slot.store(frame, arithmetic.apply(frame, requireNonNull(slot.load(frame)), operand));
    }
  }

  static final class Assign extends StmtNode {
    private final boolean first;
    private final @Nullable Deferral deferral;
    @Child private Places.Place target;
    @Child private ExprNode value;

    Assign(Places.Place target, ExprNode value, boolean first, @Nullable Deferral deferral) {
      this.target = target;
      this.value = value;
      this.first = first;
      this.deferral = deferral;
    }

    @Override
    void execute(VirtualFrame frame) {
      Object owner = target.owner.executeValue(frame);
      Object key = target.key.execute(frame);
      Object result = value.execute(frame);
      if (first) {
        target.initialize(frame, owner, key, result);
      } else if (deferral != null && deferral.applies(frame)) {
        deferral.hold(frame, target.locate(frame, owner, key), result);
      } else {
        target.store(frame, owner, key, result);
      }
    }
  }

  static final class Update extends StmtNode {
    private final Arithmetic arithmetic;
    private final @Nullable Deferral deferral;
    @Child private Places.Place target;
    @Child private ExprNode value;

    Update(
        Places.Place target, Arithmetic arithmetic, ExprNode value, @Nullable Deferral deferral) {
      this.deferral = deferral;
      this.target = target;
      this.arithmetic = arithmetic;
      this.value = value;
    }

    @Override
    void execute(VirtualFrame frame) {
      Object owner = target.owner.executeValue(frame);
      Object key = target.key.execute(frame);
      Object operand = value.executeValue(frame);
      if (deferral != null && deferral.applies(frame)) {
        deferral.hold(frame, target.locate(frame, owner, key), operand);
        return;
      }
      Object old = requireNonNull(target.load(frame, owner, key));
      target.store(frame, owner, key, arithmetic.apply(frame, old, operand));
    }
  }

  static final class SetParam extends StmtNode {
    private final Param param;
    private final GlobalCell cell;

    private final Site site;
    @Child private ExprNode fallback;

    SetParam(Param param, GlobalCell cell, ExprNode fallback, Site site) {
      this.param = param;
      this.cell = cell;

      this.fallback = fallback;
      this.site = site;
    }

    @Override
    void execute(VirtualFrame frame) {
      Object given = given(Site.world(frame));
      set(Site.world(frame), given == null ? byDefault(frame) : given);
    }

    @TruffleBoundary
    private @Nullable Object given(World world) {
      return world.given().get(param);
    }

    private Object byDefault(VirtualFrame frame) {
      Object value = fallback.executeValue(frame);
      try {
        return param.path() ? absolute((String) value) : value;
      } catch (Refusal refusal) {
        throw site.fault(frame, refusal);
      }
    }

    @TruffleBoundary
    private String absolute(String path) {
      return path.isEmpty() ? path : Paths.beside(param.span().source(), path).toString();
    }

    @TruffleBoundary
    private void set(World world, Object value) {
      cell.initialize(world, value);
      world.params().put(cell.name(), value);
    }
  }
}
