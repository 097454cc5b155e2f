package vtmc.vm.interpreter.nodes;

import com.oracle.truffle.api.frame.FrameDescriptor;
import com.oracle.truffle.api.frame.FrameSlotKind;
import java.util.HashMap;
import java.util.Map;
import vtmc.compiler.program.Local;
import vtmc.vm.interpreter.values.Kind;

/** Gives out the slots of one function's frame. */
final class FrameLayout {
  private final FrameDescriptor.Builder builder = FrameDescriptor.newBuilder();
  private final Map<Local, FrameSlot> locals = new HashMap<>();

  FrameSlot of(Local local) {
    return locals.computeIfAbsent(local, _ -> add(Kind.of(local.type())));
  }

  FrameSlot add(Kind kind) {
    return new FrameSlot(kind, builder.addSlot(FrameSlotKind.Static, null, null));
  }

  FrameDescriptor descriptor() {
    return builder.build();
  }
}
