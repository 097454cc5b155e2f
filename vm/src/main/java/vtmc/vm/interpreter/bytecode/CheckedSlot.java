package vtmc.vm.interpreter.bytecode;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Type;
import vtmc.vm.interpreter.runtime.CallChain;
import vtmc.vm.interpreter.runtime.CodeForm;
import vtmc.vm.interpreter.runtime.DeferredWrite;
import vtmc.vm.interpreter.values.CollectionObject;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.FieldGroups;
import vtmc.vm.interpreter.values.SlotLayout;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.ValueKind;
import vtmc.vm.memory.FixedObject;
import vtmc.vm.memory.SlotObject;
import vtmc.vm.memory.VersionedObject;

/**
 * A slot of an object, whose checks have been made. It writes the loads and stores of that slot.
 *
 * @param object pushes the object
 * @param index pushes the slot's number
 * @param fixed null unless the object is a {@link FixedObject}, and the number a constant
 * @param direct whether it is reached without a memory
 * @param part the number of the fixed object's part that it is in, or {@link FieldGroups#NONE}
 */
record CheckedSlot(
    MethodWriter method,
    Runnable object,
    Runnable index,
    SlotLayout.@Nullable Slot fixed,
    Type type,
    boolean direct,
    int part) {
  static CheckedSlot fixed(
      MethodWriter method, Runnable object, SlotLayout.Slot slot, Type type, boolean direct) {
    return new CheckedSlot(
        method,
        object,
        () -> method.out.code.loadConstant(slot.index()),
        slot,
        type,
        direct,
        FieldGroups.NONE);
  }

  /** A slot of a {@link CollectionObject}. */
  static CheckedSlot element(
      MethodWriter method, Runnable collection, Runnable index, Type type, boolean direct) {
    return new CheckedSlot(method, collection, index, null, type, direct, FieldGroups.NONE);
  }

  CheckedSlot inPart(int number) {
    return new CheckedSlot(method, object, index, fixed, type, direct, number);
  }

  void load() {
    Assembler out = method.out;
    Class<?> held = JvmTypes.of(type);
    if (direct && fixed != null) {
      object.run();
      DirectSlots.FIXED.load(out, fixed, held);
      return;
    }
    List<Class<?>> parameters = address(held);
    String name =
        hasPart()
            ? held.isPrimitive() ? "fieldWord" : "fieldReference"
            : held.isPrimitive() ? "word" : "load";
    out.callVirtual(
        StateAccess.class, name, Assembler.slotType(held), parameters.toArray(Class<?>[]::new));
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
    List<Class<?>> parameters = address(held);
    value.run();
    out.toSlot(held);
    parameters.add(Assembler.slotType(held));
    String name =
        hasPart()
            ? held.isPrimitive() ? "setFieldWord" : "setFieldReference"
            : held.isPrimitive() ? "setWord" : "store";
    out.callVirtual(StateAccess.class, name, void.class, parameters.toArray(Class<?>[]::new));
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

  /** Only the workers of events own objects, and so gain by being told the part. */
  private boolean hasPart() {
    return part != FieldGroups.NONE && method.routes().form().mode() == CodeForm.Mode.EVENTS;
  }

  /** Pushes an access, and what its methods take to name the slot. It gives the types of those. */
  private List<Class<?>> address(Class<?> held) {
    List<Class<?>> types = new ArrayList<>();
    method.access(direct);
    if (!held.isPrimitive()) {
      method.out.object(ValueKind.of(type));
      types.add(ValueKind.class);
    }
    object.run();
    if (hasPart()) {
      method.out.code.dup();
      if (part > 0) {
        method.out.code.loadConstant(part);
        method.out.callVirtual(Entity.class, "part", VersionedObject.class, int.class);
      }
      types.addAll(List.of(FixedObject.class, VersionedObject.class));
    } else {
      types.add(fixed == null ? CollectionObject.class : SlotObject.class);
    }
    index.run();
    types.add(int.class);
    return types;
  }
}
