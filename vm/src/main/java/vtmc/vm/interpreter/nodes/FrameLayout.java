package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.FrameSlotKind;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Local;
import vtmc.vm.interpreter.values.ValueKind;

/** Gives out the slots of one function's frame. */
final class FrameLayout {
  private final FrameDescriptor.Builder builder = FrameDescriptor.newBuilder();
  private final Map<Local, FrameSlot> locals = new HashMap<>();

  FrameSlot of(Local local) {
    return locals.computeIfAbsent(local, _ -> add(ValueKind.of(local.type())));
  }

  /** Null for a local of code that was left out, such as a fork where nothing forks. */
  @Nullable FrameSlot find(Local local) {
    return locals.get(local);
  }

  FrameSlot add(ValueKind kind) {
    return new FrameSlot(kind, builder.addSlot(FrameSlotKind.Static, null, null));
  }

  FrameDescriptor descriptor() {
    return builder.build();
  }
}
