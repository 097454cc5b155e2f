package vtmc.vm.interpreter.bytecode;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Type;
import vtmc.vm.interpreter.runtime.CallChain;
import vtmc.vm.interpreter.runtime.DeferredWrite;
import vtmc.vm.interpreter.values.SlotLayout;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.ValueKind;
import vtmc.vm.memory.SlotObject;

/**
 * A slot of an object, whose checks have been made. It writes the loads and stores of that slot.
 *
 * @param object pushes the object
 * @param index pushes the slot's number
 * @param fixed null unless the object is a {@link FixedObject}, and the number a constant
 * @param direct whether it is reached without a memory
 */
record CheckedSlot(
    MethodWriter method,
    Runnable object,
    Runnable index,
    SlotLayout.@Nullable Slot fixed,
    Type type,
    boolean direct) {
  static CheckedSlot fixed(
      MethodWriter method, Runnable object, SlotLayout.Slot slot, Type type, boolean direct) {
    return new CheckedSlot(
        method, object, () -> method.out.code.loadConstant(slot.index()), slot, type, direct);
  }

  void load() {
    Assembler out = method.out;
    Class<?> held = JvmTypes.of(type);
    if (direct && fixed != null) {
      object.run();
      DirectSlots.FIXED.load(out, fixed, held);
      return;
    }
    address(held);
    if (held.isPrimitive()) {
      out.callVirtual(StateAccess.class, "word", long.class, SlotObject.class, int.class);
    } else {
      out.callVirtual(
          StateAccess.class, "load", Object.class, ValueKind.class, SlotObject.class, int.class);
    }
    out.fromSlot(held);
  }

  void store(Runnable value) {
    Assembler out = method.out;
    Class<?> held = JvmTypes.of(type);
    if (direct && fixed != null) {
      object.run();
      DirectSlots.FIXED.store(out, fixed, held, value);
      return;
    }
    address(held);
    value.run();
    out.toSlot(held);
    if (held.isPrimitive()) {
      out.callVirtual(
          StateAccess.class, "setWord", void.class, SlotObject.class, int.class, long.class);
    } else {
      out.callVirtual(
          StateAccess.class,
          "store",
          void.class,
          ValueKind.class,
          SlotObject.class,
          int.class,
          Object.class);
    }
  }

  /** Holds a write back until the running task commits. */
  void defer(DeferredWrite write, Runnable value) {
    Assembler out = method.out;
    Class<?> held = JvmTypes.of(type);
    out.object(write);
    object.run();
    index.run();
    value.run();
    out.toSlot(held);
    method.context();
    if (!held.isPrimitive()) {
      out.callVirtual(
          DeferredWrite.class,
          "holdReference",
          void.class,
          SlotObject.class,
          int.class,
          Object.class,
          StateAccess.class);
      return;
    }
    if (write.canFail()) {
      method.calls();
    } else {
      out.code.aconst_null();
    }
    out.callVirtual(
        DeferredWrite.class,
        "holdWord",
        void.class,
        SlotObject.class,
        int.class,
        long.class,
        StateAccess.class,
        CallChain.class);
  }

  /** Pushes an access, and what its methods take to name the slot. */
  private void address(Class<?> held) {
    method.access(direct);
    if (!held.isPrimitive()) {
      method.out.object(ValueKind.of(type));
    }
    object.run();
    index.run();
  }
}
