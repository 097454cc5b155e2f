package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Operator;
import vtmc.vm.interpreter.runtime.Call;
import vtmc.vm.interpreter.runtime.Fault;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.interpreter.values.Cell;
import vtmc.vm.interpreter.values.Kind;
import vtmc.vm.kernel.Effect;
import vtmc.vm.memory.SpaceObject;

/**
 * Turns a write to what no task reads into an effect. Effects come one by one in the order of a
 * sequential run, so a float sum has the same bits, and an int sum overflows at the same place.
 *
 * @param operator plus or minus, or null for an assignment
 */
record Deferral(@Nullable Operator operator, Kind kind, Site site) {
  /** Whether the running code may yet be rolled back. If not, it is to write at once. */
  boolean applies(VirtualFrame frame) {
    return !site.access(frame).isDirect();
  }

  void hold(VirtualFrame frame, Cell cell, @Nullable Object value) {
    Effect write =
        kind.isWord()
            ? new WordWrite(
                this,
                cell.object(),
                cell.slot(),
                kind.toWord(value),
                operator != null && kind == Kind.LONG ? Site.call(frame) : null)
            : new ReferenceWrite(cell.object(), cell.slot(), value);
    site.access(frame).emit(write);
  }

  private long result(long old, long operand, @Nullable Call call) {
    if (operator == null) {
      return operand;
    }
    boolean adds = operator == Operator.ADD;
    if (kind == Kind.DOUBLE) {
      double a = Double.longBitsToDouble(old);
      double b = Double.longBitsToDouble(operand);
      return Double.doubleToRawLongBits(adds ? a + b : a - b);
    }
    try {
      return adds ? Math.addExact(old, operand) : Math.subtractExact(old, operand);
    } catch (ArithmeticException _) {
      throw Fault.of(site.span(), call, Arithmetic.OVERFLOW, old, adds ? "+" : "-", operand);
    }
  }

  private record WordWrite(
      Deferral how, SpaceObject object, int slot, long operand, @Nullable Call call)
      implements Effect {
    @Override
    @TruffleBoundary
    public void release() {
      object.setWord(slot, how.result(object.word(slot), operand, call));
    }
  }

  private record ReferenceWrite(SpaceObject object, int slot, @Nullable Object value)
      implements Effect {
    @Override
    public void release() {
      Access.DIRECT.store(Kind.OPTIONAL, object, slot, value);
    }
  }
}
