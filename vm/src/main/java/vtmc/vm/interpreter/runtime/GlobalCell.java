package vtmc.vm.interpreter.runtime;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.CompilationFinal;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Global;
import vtmc.vm.interpreter.values.SlotLayout;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.ValueException;
import vtmc.vm.interpreter.values.ValueKind;
import vtmc.vm.memory.FixedObject;
import vtmc.vm.memory.Total;
import vtmc.vm.memory.VersionedObject;

/**
 * Where code finds a top-level variable. Top-level code sets it first, while no event runs. Code
 * that serves one simulation is <em>bound</em> to it: once the variable is set, its holder is a
 * constant of compiled code, and so is the value of a {@code let}.
 */
public final class GlobalCell {
  /**
   * The variables that share a holder.
   *
   * @param first the id of the first
   * @param rollbacks counts the executions that conflicts on them have doomed
   */
  record Housing(int first, SlotLayout layout, LongAdder rollbacks) {}

  /** The object in which some variables lie. */
  public static final class Holder extends FixedObject {
    private static final @Nullable Total[] NO_TOTALS = {};

    private final LongAdder rollbacks;
    private volatile @Nullable Total[] totals = NO_TOTALS;

    Holder(Housing housing) {
      super(housing.layout().words(), housing.layout().references());
      rollbacks = housing.rollbacks();
    }

    /** The account of the number in one of its words. */
    @TruffleBoundary
    public Total total(int slot, ValueKind kind) {
      @Nullable Total[] known = totals;
      Total total = slot < known.length ? known[slot] : null;
      return total == null ? newTotal(slot, kind) : total;
    }

    private synchronized Total newTotal(int slot, ValueKind kind) {
      @Nullable Total[] more = Arrays.copyOf(totals, wordCount());
      Total total = more[slot];
      if (total == null) {
        total =
            new Total(kind == ValueKind.DOUBLE) {
              @Override
              protected long settled() {
                return word(slot);
              }

              @Override
              public VersionedObject subject() {
                return Holder.this;
              }
            };
        more[slot] = total;
        totals = more;
      }
      return total;
    }

    LongAdder rollbacks() {
      return rollbacks;
    }

    @Override
    public void blame() {
      rollbacks.increment();
    }
  }

  private final Global global;
  private final Housing housing;
  private final SlotLayout.Slot slot;
  private final boolean bound;
  @CompilationFinal private volatile @Nullable Holder known;
  @CompilationFinal private @Nullable Object first;

  GlobalCell(Global global, Housing housing, SlotLayout.Slot slot, boolean bound) {
    this.global = global;
    this.housing = housing;
    this.slot = slot;
    this.bound = bound;
  }

  /** Where it lies in its holder. */
  public SlotLayout.Slot slot() {
    return slot;
  }

  public boolean isSet(SimulationState simulation) {
    return simulation.globals().isSet(global.id());
  }

  @TruffleBoundary
  public void initialize(SimulationState simulation, @Nullable Object value) {
    Holder holder = simulation.globals().open(global.id(), housing);
    slot.store(StateAccess.DIRECT, holder, value);
    if (bound) {
      first = global.mutable() ? null : value;
      known = holder;
    }
  }

  /** Its value, or null if it is not set. Nothing may be speculative. */
  @Nullable Object peek(Globals globals) {
    Holder holder = globals.holder(global.id());
    return holder == null ? null : slot.load(StateAccess.DIRECT, holder);
  }

  /** Its holder, if the code is bound and the variable is set. */
  public @Nullable Holder knownHolder() {
    return known;
  }

  /**
   * Its holder.
   *
   * @throws ValueException if it is not set
   */
  public Holder holder(SimulationState simulation) {
    Holder holder = known;
    if (holder != null) {
      return holder;
    }
    if (bound && CompilerDirectives.inCompiledCode()) {
      CompilerDirectives.transferToInterpreterAndInvalidate();
    }
    return holderIn(simulation.globals(), global);
  }

  /** The same for code that is not bound, or was made before the variable was set. */
  public static Holder holderIn(Globals globals, Global global) {
    Holder holder = globals.holder(global.id());
    if (holder == null) {
      throw unset(global);
    }
    return holder;
  }

  private static ValueException unset(Global global) {
    return ValueException.of("`{}` is used before it is set", global.name());
  }

  /** As {@link #holder}, it refuses if the variable is not set. */
  public @Nullable Object get(SimulationState simulation, StateAccess access) {
    Holder holder = holder(simulation);
    if (global.mutable()) {
      return slot.load(access, holder);
    }
    return bound ? first : slot.load(StateAccess.DIRECT, holder);
  }
}
