package vtmc.vm.interpreter.nodes;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.frame.VirtualFrame;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.values.ValueKind;

/** A static slot of a frame, which holds one kind of value, unboxed. */
record FrameSlot(ValueKind kind, int index) {
  @Nullable Object load(VirtualFrame frame) {
    return switch (kind) {
      case LONG -> frame.getLongStatic(index);
      case DOUBLE -> frame.getDoubleStatic(index);
      case BOOLEAN -> frame.getBooleanStatic(index);
      case OBJECT, OPTIONAL -> frame.getObjectStatic(index);
    };
  }

  void store(VirtualFrame frame, @Nullable Object value) {
    switch (kind) {
      case LONG -> frame.setLongStatic(index, (long) requireNonNull(value));
      case DOUBLE -> frame.setDoubleStatic(index, (double) requireNonNull(value));
      case BOOLEAN -> frame.setBooleanStatic(index, (boolean) requireNonNull(value));
      case OBJECT, OPTIONAL -> frame.setObjectStatic(index, value);
    }
  }

  /** Evaluates an expression of this slot's kind into it. */
  void fill(VirtualFrame frame, ExprNode value) {
    switch (kind) {
      case LONG -> frame.setLongStatic(index, value.executeLong(frame));
      case DOUBLE -> frame.setDoubleStatic(index, value.executeDouble(frame));
      case BOOLEAN -> frame.setBooleanStatic(index, value.executeBoolean(frame));
      case OBJECT, OPTIONAL -> frame.setObjectStatic(index, value.execute(frame));
    }
  }
}
