package vtmc.vm.interpreter.runtime;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.partition.StateVariable;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.Global;
import vtmc.compiler.program.Program;
import vtmc.vm.interpreter.values.CollectionObject;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.RecordValue;
import vtmc.vm.memory.SlotObject;
import vtmc.vm.memory.VersionedObject;

/**
 * Finds which of the program's own variables holds a piece of the library's state, such as the line
 * of a resource. It searches breadth first from the top-level variables, while no task runs.
 */
public final class LibraryHolders {
  /** The search gives up after so many objects, since a run is waiting to end. */
  private static final int MOST_VISITS = 200_000;

  private record Visit(SlotObject object, StateVariable holder, boolean inLibrary) {}

  private final VariableStorage storage;
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Visit> waiting = new ArrayDeque<>();
  private final IdentityHashMap<SlotObject, StateVariable> holders = new IdentityHashMap<>();

  private LibraryHolders(VariableStorage storage) {
    this.storage = storage;
  }

  /** The holder of each of some objects that is the library's, and can still be reached. */
  public static Map<VersionedObject, StateVariable> find(
      Set<VersionedObject> objects, Program program, VariableStorage storage, Globals globals) {
    LibraryHolders search = new LibraryHolders(storage);
    for (Global global : program.globals()) {
      search.meet(storage.cell(global).peek(globals), storage.partition().of(global), false);
    }
    for (Visit visit = search.waiting.poll(); visit != null; visit = search.waiting.poll()) {
      search.enter(visit);
    }
    Map<VersionedObject, StateVariable> found = new HashMap<>();
    for (VersionedObject object : objects) {
      List<VersionedObject.Stretch> stretches = object.stretches();
      StateVariable holder =
          stretches.isEmpty() ? null : search.holders.get(stretches.getFirst().object());
      if (holder != null) {
        found.put(object, holder);
      }
    }
    return found;
  }

  private void meet(@Nullable Object value, StateVariable holder, boolean inLibrary) {
    if ((value instanceof Entity
            || value instanceof CollectionObject
            || value instanceof RecordValue)
        && seen.size() < MOST_VISITS
        && seen.add(value)) {
      waiting.add(new Visit((SlotObject) value, holder, inLibrary));
    }
  }

  private void enter(Visit visit) {
    SlotObject object = visit.object;
    boolean inLibrary = visit.inLibrary;
    if (object instanceof Entity entity) {
      List<StateVariable> fields = storage.partition().fields(entity.type());
      inLibrary = fields.stream().anyMatch(field -> field.span().source().library());
      if (!inLibrary) {
        for (Field field : entity.type().fields()) {
          meet(entity.constant(field), fields.get(field.index()), false);
        }
        return;
      }
    }
    if (inLibrary) {
      holders.put(object, visit.holder);
    }
    for (int slot = 0; slot < object.referenceCount(); slot++) {
      meet(object.reference(slot), visit.holder, inLibrary);
    }
  }
}
