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
import vtmc.vm.memory.SpaceObject;

/** A top-level variable. Top-level code sets it first, while no event runs. */
public abstract sealed class GlobalCell {
  private final String name;
  final Kind kind;

  private GlobalCell(Global global) {
    this.name = global.name();
    this.kind = Kind.of(global.type());
  }

  public final String name() {
    return name;
  }

  public abstract boolean isSet(World world);

  public abstract void initialize(World world, @Nullable Object value);

  public abstract @Nullable Object get(World world, Access access);

  public abstract void set(World world, Access access, @Nullable Object value);

  /** Where a {@code var} lies. */
  public abstract Cell cell(World world);

  /**
   * For code that serves one simulation. A {@code let} is a constant of compiled code, and a {@code
   * var} is one slot of an object.
   */
  static final class Bound extends GlobalCell {
    private final @Nullable SpaceObject object;
    private final int slot;
    private final Assumption unset = Assumption.create();
    @CompilationFinal private @Nullable Object constant;

    /** Takes no object for a {@code let}. */
    Bound(Global global, @Nullable SpaceObject object, int slot) {
      super(global);
      this.object = object;
      this.slot = slot;
    }

    @Override
    public boolean isSet(World world) {
      return !unset.isValid();
    }

    @Override
    @TruffleBoundary
    public void initialize(World world, @Nullable Object value) {
      if (object == null) {
        constant = value;
      } else {
        set(world, Access.DIRECT, value);
      }
      unset.invalidate();
    }

    @Override
    public @Nullable Object get(World world, Access access) {
      return object == null ? constant : access.load(kind, object, slot);
    }

    @Override
    public void set(World world, Access access, @Nullable Object value) {
      access.store(kind, requireNonNull(object), slot, value);
    }

    @Override
    public Cell cell(World world) {
      return new Cell(requireNonNull(object), slot);
    }
  }

  /** For code that many sequential simulations share. Each has the value in its {@link Globals}. */
  static final class Free extends GlobalCell {
    private final int id;

    Free(Global global) {
      super(global);
      this.id = global.id();
    }

    @Override
    public boolean isSet(World world) {
      return world.globals().isSet(id);
    }

    @Override
    public void initialize(World world, @Nullable Object value) {
      set(world, Access.DIRECT, value);
      world.globals().markSet(id);
    }

    @Override
    public @Nullable Object get(World world, Access access) {
      return access.load(kind, world.globals(), Globals.slot(id));
    }

    @Override
    public void set(World world, Access access, @Nullable Object value) {
      access.store(kind, world.globals(), Globals.slot(id), value);
    }

    @Override
    public Cell cell(World world) {
      return new Cell(world.globals(), Globals.slot(id));
    }
  }
}
