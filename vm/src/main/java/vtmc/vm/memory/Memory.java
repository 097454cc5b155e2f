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

  /** What may be tried before each of the accesses above. */
  default OwnedAccess fastPath() {
    return OwnedAccess.CLOSED;
  }

  /** Tells the readers of a total of an addition, which the task also emits as an effect. */
  default void add(Total total, long amount) {}

  /**
   * The value of a total. A memory that keeps no account of totals is only asked by the oldest
   * task.
   *
   * @param threshold {@link Total#EXACT}, or the {@linkplain Total#key key} of a value, if all that
   *     matters to the task is whether the total is less than that
   */
  default long read(Total total, long threshold) {
    return total.settled();
  }
}
