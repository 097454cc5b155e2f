package vtmc.vm.interpreter.runtime;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.Assumption;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Global;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.interpreter.values.Kind;
import vtmc.vm.memory.SpaceObject;

/**
 * A top-level variable. Top-level code sets it once, while no event runs; from then on a {@code
 * let} is a constant of compiled code, and a {@code var} is an object of one slot.
 */
public final class GlobalCell {
  private final Global global;
  private final Kind kind;
  private final @Nullable SpaceObject object;
  private final Assumption unset = Assumption.create();
  @CompilationFinal private @Nullable Object constant;

  public GlobalCell(Global global) {
    this.global = global;
    this.kind = Kind.of(global.type());
    int words = kind.isWord() ? 1 : 0;
    this.object = global.mutable() ? new SpaceObject(words, 1 - words) : null;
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
    return object == null ? constant : access.load(kind, object, 0);
  }

  public void set(Access access, @Nullable Object value) {
    access.store(kind, requireNonNull(object), 0, value);
  }
}
