package vtmc.vm.interpreter.runtime;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.values.CollectionObject;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.RecordValue;
import vtmc.vm.memory.SlotObject;

/**
 * Finds the entities that a value holds, through collections and records. No task may be running.
 */
public final class Holdings {
  /** A collection with no more references than this is sooner walked again than remembered. */
  private static final int FEW = 32;

  private final Set<SlotObject> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<SlotObject> waiting = new ArrayDeque<>();

  public Holdings() {}

  /**
   * Gives each entity that it is or holds, except through what an earlier call has been through.
   */
  public void of(@Nullable Object value, Consumer<Entity> taker) {
    meet(value, taker, false);
    for (SlotObject holder = waiting.poll(); holder != null; holder = waiting.poll()) {
      for (int slot = 0; slot < holder.referenceCount(); slot++) {
        meet(holder.reference(slot), taker, true);
      }
    }
  }

  private void meet(@Nullable Object value, Consumer<Entity> taker, boolean nested) {
    if (value instanceof Entity entity) {
      taker.accept(entity);
    } else if (value instanceof CollectionObject || value instanceof RecordValue) {
      SlotObject holder = (SlotObject) value;
      int size = holder.referenceCount();
      if (size > 0 && ((!nested && size <= FEW) || seen.add(holder))) {
        waiting.add(holder);
      }
    }
  }
}
