package vtmc.vm.interpreter.bytecode;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Local;

/**
 * The locals and temporaries of one method, each a JVM local or a slot of its {@link HeapFrame}.
 */
final class MethodVariables {
  private final Assembler out;
  private final Map<Local, ValueLocation> own = new LinkedHashMap<>();
  private @Nullable HeapLayout layout;
  private @Nullable ValueLocation frame;

  /** The first JVM local that is free. */
  private int top;

  MethodVariables(Assembler out) {
    this.out = out;
  }

  /** Where a function keeps its result while deferred code runs. */
  static Local result(Function function) {
    return new Local("(result)", function.result(), Integer.MIN_VALUE);
  }

  /** Takes the next JVM local. Those of the method's parameters come first, in order. */
  ValueLocation add(Class<?> type) {
    ValueLocation location = new ValueLocation(type, top, false);
    top += JvmTypes.kind(type).slotSize();
    return location;
  }

  /** Gives a local of the program a JVM local. */
  ValueLocation add(Local local) {
    ValueLocation location = add(JvmTypes.of(local.type()));
    own.put(local, location);
    return location;
  }

  boolean isInJvm(Local local) {
    return own.containsKey(local);
  }

  /** Has all locals that have no JVM local lie in this frame. */
  void useHeap(HeapLayout slots, ValueLocation holder) {
    layout = slots;
    frame = holder;
  }

  HeapLayout layout() {
    return requireNonNull(layout);
  }

  ValueLocation frame() {
    return requireNonNull(frame);
  }

  ValueLocation of(Local local) {
    ValueLocation location = own.get(local);
    return location != null ? location : layout().of(local);
  }

  /** Copies the locals that have JVM locals back to the frame. */
  void writeBack() {
    own.forEach(
        (local, location) -> {
          load(location);
          store(layout().of(local));
        });
  }

  /** What {@link #release} takes to free the temporaries that are added from now on. */
  int mark() {
    return top;
  }

  void release(int mark) {
    top = mark;
  }

  /** Moves the value on the stack into a new temporary. */
  ValueLocation keep(Class<?> type) {
    ValueLocation location = add(type);
    store(location);
    return location;
  }

  void load(ValueLocation location) {
    Class<?> type = location.type();
    if (!location.inHeap()) {
      out.code.loadLocal(JvmTypes.kind(type), location.index());
      return;
    }
    load(frame());
    out.code.loadConstant(location.index());
    out.callVirtual(
        HeapFrame.class,
        type.isPrimitive() ? "word" : "reference",
        Assembler.slotType(type),
        int.class);
    out.fromSlot(type);
  }

  void store(ValueLocation location) {
    Class<?> type = location.type();
    if (!location.inHeap()) {
      out.code.storeLocal(JvmTypes.kind(type), location.index());
      return;
    }
    out.toSlot(type);
    load(frame());
    out.code.loadConstant(location.index());
    out.callStatic(
        HeapFrame.class,
        type.isPrimitive() ? "setWord" : "setReference",
        void.class,
        Assembler.slotType(type),
        HeapFrame.class,
        int.class);
  }
}
