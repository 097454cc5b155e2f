package vtmc.vm.interpreter.values;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.IdentityHashMap;

/** The entities that the top-level code of one simulation has made, type by type. */
public final class Populations {
  private final IdentityHashMap<Population, Population> own = new IdentityHashMap<>();

  public Populations() {}

  /** Makes the next entity of a type. No event runs meanwhile. */
  @TruffleBoundary
  public Entity next(Population ofCode) {
    Population population = own.computeIfAbsent(ofCode, Population::another);
    return new Entity(population, population.nextSerial());
  }

  /** As {@link Population#respread}, for all entities. */
  public boolean respread() {
    boolean changed = false;
    for (Population population : own.values()) {
      changed |= population.respread();
    }
    return changed;
  }
}
