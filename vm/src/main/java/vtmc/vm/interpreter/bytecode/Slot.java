package vtmc.vm.interpreter.bytecode;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Type;
import vtmc.vm.interpreter.runtime.Call;
import vtmc.vm.interpreter.runtime.DeferredWrite;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.interpreter.values.Kind;
import vtmc.vm.interpreter.values.Layout;
import vtmc.vm.memory.SpaceObject;

/**
 * A slot of an object, whose checks have been made. It writes the loads and stores of that slot.
 *
 * @param object pushes the object
 * @param index pushes the slot's number
 * @param fixed null unless the object is a {@link FixedObject}, and the number a constant
 * @param direct whether it is reached without a memory
 */
record Slot(
    MethodWriter method,
    Runnable object,
    Runnable index,
    Layout.@Nullable Slot fixed,
    Type type,
    boolean direct) {
  static Slot fixed(
      MethodWriter method, Runnable object, Layout.Slot slot, Type type, boolean direct) {
    return new Slot(
        method, object, () -> method.out.code.loadConstant(slot.index()), slot, type, direct);
  }

  void load() {
    Assembler out = method.out;
    Class<?> held = JvmTypes.of(type);
    if (direct && fixed != null) {
      object.run();
      Rows.FIXED.load(out, fixed, held);
      return;
    }
    address(held);
    if (held.isPrimitive()) {
      out.callVirtual(Access.class, "word", long.class, SpaceObject.class, int.class);
    } else {
      out.callVirtual(Access.class, "load", Object.class, Kind.class, SpaceObject.class, int.class);
    }
    out.fromSlot(held);
  }

  void store(Runnable value) {
    Assembler out = method.out;
    Class<?> held = JvmTypes.of(type);
    if (direct && fixed != null) {
      object.run();
      Rows.FIXED.store(out, fixed, held, value);
      return;
    }
    address(held);
    value.run();
    out.toSlot(held);
    if (held.isPrimitive()) {
      out.callVirtual(
          Access.class, "setWord", void.class, SpaceObject.class, int.class, long.class);
    } else {
      out.callVirtual(
          Access.class,
          "store",
          void.class,
          Kind.class,
          SpaceObject.class,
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
          SpaceObject.class,
          int.class,
          Object.class,
          Access.class);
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
        SpaceObject.class,
        int.class,
        long.class,
        Access.class,
        Call.class);
  }

  /** Pushes an access, and what its methods take to name the slot. */
  private void address(Class<?> held) {
    method.access(direct);
    if (!held.isPrimitive()) {
      method.out.object(Kind.of(type));
    }
    object.run();
    index.run();
  }
}
