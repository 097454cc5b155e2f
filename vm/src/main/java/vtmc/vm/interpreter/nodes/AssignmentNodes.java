package vtmc.vm.interpreter.nodes;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.runtime.DeferredWrite;
import vtmc.vm.interpreter.runtime.ParamCell;
import vtmc.vm.interpreter.values.ValueException;

/** Statements that write. */
final class AssignmentNodes {
  private AssignmentNodes() {}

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
    private final BinaryOperation calculation;
    @Child private ExprNode value;

    UpdateLocal(FrameSlot slot, BinaryOperation calculation, ExprNode value) {
      this.slot = slot;
      this.calculation = calculation;
      this.value = value;
    }

    @Override
    void execute(VirtualFrame frame) {
      Object operand = value.executeValue(frame);
      slot.store(frame, calculation.apply(frame, requireNonNull(slot.load(frame)), operand));
    }
  }

  static final class Assign extends StmtNode {
    private final boolean first;
    private final @Nullable DeferredWrite deferral;
    @Child private PlaceNodes.Place target;
    @Child private ExprNode value;

    Assign(
        PlaceNodes.Place target, ExprNode value, boolean first, @Nullable DeferredWrite deferral) {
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
      } else if (deferral != null) {
        target.defer(frame, owner, key, deferral, result);
      } else {
        target.store(frame, owner, key, result);
      }
    }
  }

  static final class Update extends StmtNode {
    private final BinaryOperation calculation;
    private final @Nullable DeferredWrite deferral;
    @Child private PlaceNodes.Place target;
    @Child private ExprNode value;

    Update(
        PlaceNodes.Place target,
        BinaryOperation calculation,
        ExprNode value,
        @Nullable DeferredWrite deferral) {
      this.deferral = deferral;
      this.target = target;
      this.calculation = calculation;
      this.value = value;
    }

    @Override
    void execute(VirtualFrame frame) {
      Object owner = target.owner.executeValue(frame);
      Object key = target.key.execute(frame);
      Object operand = value.executeValue(frame);
      if (deferral != null) {
        target.defer(frame, owner, key, deferral, operand);
        return;
      }
      Object old = requireNonNull(target.load(frame, owner, key));
      target.store(frame, owner, key, calculation.apply(frame, old, operand));
    }
  }

  static final class SetParam extends StmtNode {
    private final ParamCell cell;
    private final CodeSite site;
    @Child private ExprNode fallback;

    SetParam(ParamCell cell, ExprNode fallback, CodeSite site) {
      this.cell = cell;
      this.fallback = fallback;
      this.site = site;
    }

    @Override
    void execute(VirtualFrame frame) {
      try {
        if (!cell.setGiven(CodeSite.simulation(frame))) {
          cell.setDefault(CodeSite.simulation(frame), fallback.executeValue(frame));
        }
      } catch (ValueException error) {
        throw site.fault(frame, error);
      }
    }
  }
}
