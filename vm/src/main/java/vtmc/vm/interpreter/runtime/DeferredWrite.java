package vtmc.vm.interpreter.runtime;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Operator;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.values.Arithmetic;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.ValueException;
import vtmc.vm.interpreter.values.ValueKind;
import vtmc.vm.kernel.Effect;
import vtmc.vm.memory.SlotObject;

/**
 * Turns a write to what no task reads into an effect. Effects come one by one in the order of a
 * sequential run, so a float sum has the same bits, and an int sum overflows at the same place.
 *
 * @param operator plus or minus, or null for an assignment
 * @param total whether it adds to a top-level variable that tasks do read, but only as a total
 */
public record DeferredWrite(@Nullable Operator operator, ValueKind kind, Span span, boolean total) {
  /** Whether it can overflow at commit, and so needs the calls that led to it. */
  public boolean canFail() {
    return operator != null && kind == ValueKind.LONG;
  }

  public void holdWord(
      SlotObject object, int slot, long operand, StateAccess access, @Nullable CallChain call) {
    if (total) {
      access.add(((GlobalCell.Holder) object).total(slot, kind), signed(operand));
    }
    access.emit(new WordWrite(this, object, slot, operand, canFail() ? call : null));
  }

  public void holdReference(
      SlotObject object, int slot, @Nullable Object value, StateAccess access) {
    access.emit(new ReferenceWrite(object, slot, value));
  }

  private long signed(long operand) {
    if (operator == Operator.ADD) {
      return operand;
    }
    return kind == ValueKind.DOUBLE ? operand ^ Long.MIN_VALUE : -operand;
  }

  private long result(long old, long operand, @Nullable CallChain call) {
    if (operator == null) {
      return operand;
    }
    boolean adds = operator == Operator.ADD;
    if (kind == ValueKind.DOUBLE) {
      double a = Double.longBitsToDouble(old);
      double b = Double.longBitsToDouble(operand);
      return Double.doubleToRawLongBits(adds ? a + b : a - b);
    }
    try {
      return adds ? Arithmetic.add(old, operand) : Arithmetic.subtract(old, operand);
    } catch (ValueException error) {
      throw ModelFault.from(span, call, error);
    }
  }

  private record WordWrite(
      DeferredWrite how, SlotObject object, int slot, long operand, @Nullable CallChain call)
      implements Effect {
    @Override
    @TruffleBoundary
    public void release() {
      object.setWord(slot, how.result(object.word(slot), operand, call));
    }
  }

  private record ReferenceWrite(SlotObject object, int slot, @Nullable Object value)
      implements Effect {
    @Override
    public void release() {
      object.setReference(slot, value);
    }
  }
}
