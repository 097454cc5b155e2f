package vtmc.vm.memory;

import org.jspecify.annotations.Nullable;

/**
 * All objects as one running task sees them: at its own virtual time. Any method may throw {@link
 * Abort}.
 *
 * <p>A task that runs too early can see values that no sequential run has, even half of another
 * task's writes. It is then always rolled back, so whatever it throws is harmless.
 */
public interface Memory {
  long word(SlotObject object, int slot);

  void setWord(SlotObject object, int slot, long value);

  @Nullable Object reference(SlotObject object, int slot);

  void setReference(SlotObject object, int slot, @Nullable Object value);

  /** Makes room for at least this many slots. It counts as a write. */
  void reserve(GrowingObject object, int words, int references);
}
