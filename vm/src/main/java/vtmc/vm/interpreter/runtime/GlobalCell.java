package vtmc.vm.interpreter.runtime;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Global;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.interpreter.values.Cell;
import vtmc.vm.interpreter.values.Kind;
import vtmc.vm.interpreter.values.Layout;
import vtmc.vm.memory.SpaceObject;

/**
 * A top-level variable. Top-level code sets it once, while no event runs; from then on a {@code
 * let} is a constant of compiled code, and a {@code var} is one slot of an object.
 */
public final class GlobalCell {
  private final Global global;
  private final Kind kind;
  private final @Nullable SpaceObject object;
  private final int slot;
  private final Assumption unset = Assumption.create();
  @CompilationFinal private @Nullable Object constant;

  private GlobalCell(Global global, @Nullable SpaceObject object, int slot) {
    this.global = global;
    this.kind = Kind.of(global.type());
    this.object = object;
    this.slot = slot;
  }

  static GlobalCell constant(Global global) {
    return new GlobalCell(global, null, 0);
  }

  static GlobalCell variable(Global global, SpaceObject object, Layout.Slot slot) {
    return new GlobalCell(global, object, slot.index());
  }

  public String name() {
    return global.name();
  }

  public boolean isSet() {
    return !unset.isValid();
  }

  @TruffleBoundary
  public void initialize(@Nullable Object value) {
    if (object == null) {
      constant = value;
    } else {
      set(Access.DIRECT, value);
    }
    unset.invalidate();
  }

  public @Nullable Object get(Access access) {
    return object == null ? constant : access.load(kind, object, slot);
  }

  public void set(Access access, @Nullable Object value) {
    access.store(kind, requireNonNull(object), slot, value);
  }

  /** Where a {@code var} lies. */
  public Cell cell() {
    return new Cell(requireNonNull(object), slot);
  }
}
