package vtmc.vm.interpreter.runtime;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.ValueKind;
import vtmc.vm.memory.Attachment;
import vtmc.vm.memory.FixedObject;
import vtmc.vm.memory.SlotObject;

/**
 * For each variable of one object, who waits for a write to it. Making an empty list changes
 * nothing that a task can see, so that is never undone. What a list holds is in memory, and rolls
 * back like any other state.
 */
public final class WatchLists extends Attachment {
  /** One slot, which holds something that never changes. */
  static final class Slot extends FixedObject {
    private Slot() {
      super(0, 1);
    }

    @Nullable Object get(StateAccess access) {
      return access.fieldReference(ValueKind.OPTIONAL, this, this, 0);
    }

    void set(StateAccess access, @Nullable Object value) {
      access.setFieldReference(ValueKind.OPTIONAL, this, this, 0, value);
    }
  }

  private volatile @Nullable Slot[] slots = {};

  private WatchLists() {}

  /** The slot for a variable of an object, if one has been made. */
  static @Nullable Slot find(SlotObject object, int key) {
    if (!(object.attachment() instanceof WatchLists lists)) {
      return null;
    }
    @Nullable Slot[] known = lists.slots;
    return key < known.length ? known[key] : null;
  }

  static Slot of(SlotObject object, int key) {
    Slot found = find(object, key);
    return found != null ? found : ((WatchLists) object.attach(new WatchLists())).make(key);
  }

  private synchronized Slot make(int key) {
    @Nullable Slot[] grown = Arrays.copyOf(slots, Math.max(slots.length, key + 1));
    Slot slot = grown[key];
    if (slot == null) {
      slot = new Slot();
      grown[key] = slot;
      slots = grown;
    }
    return slot;
  }

  /** What each of an object's lists holds, or null if it has none. Nothing may be speculative. */
  public static @Nullable Object @Nullable [] saved(SlotObject object) {
    if (!(object.attachment() instanceof WatchLists lists)) {
      return null;
    }
    @Nullable Slot[] all = lists.slots;
    @Nullable Object[] saved = new Object[all.length];
    for (int key = 0; key < all.length; key++) {
      Slot slot = all[key];
      saved[key] = slot == null ? null : slot.get(StateAccess.DIRECT);
    }
    return saved;
  }

  /** Puts back what was {@link #saved}, and empties the lists that have been made since. */
  public static void restore(SlotObject object, @Nullable Object @Nullable [] saved) {
    if (object.attachment() instanceof WatchLists lists) {
      @Nullable Slot[] all = lists.slots;
      for (int key = 0; key < all.length; key++) {
        Slot slot = all[key];
        if (slot != null) {
          slot.set(StateAccess.DIRECT, saved == null || key >= saved.length ? null : saved[key]);
        }
      }
    }
  }
}
