package vtmc.vm.memory;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An object: the unit of state on which tasks can conflict. It is a row of words and a row of
 * references, both addressed from 0 and zero until written.
 *
 * <p>The methods here reach the latest values directly. That is right where no {@link Memory} is in
 * use, for an object that no other task can reach yet, and for a slot that never changes.
 */
public class SpaceObject {
  private static final long[] NO_WORDS = {};
  private static final @Nullable Object[] NO_REFERENCES = {};
  private static final int SPINS_BEFORE_YIELD = 200;
  private static final VarHandle STAMP;

  static {
    try {
      STAMP = MethodHandles.lookup().findVarHandle(SpaceObject.class, "stamp", int.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  long[] words;
  @Nullable Object[] references;

  /** The top of the version stack; null until a speculative task first uses this object. */
  @Nullable Version top;

  /** A sequence lock: odd while held, and different after each holding. */
  volatile int stamp;

  /** Where a memory that keeps values elsewhere has put this object's. */
  private @Nullable Object placement;

  public SpaceObject(int words, int references) {
    this.words = words == 0 ? NO_WORDS : new long[words];
    this.references = references == 0 ? NO_REFERENCES : new Object[references];
  }

  public final long word(int slot) {
    return words[slot];
  }

  public final void setWord(int slot, long value) {
    words[slot] = value;
  }

  public final @Nullable Object reference(int slot) {
    return references[slot];
  }

  public final void setReference(int slot, @Nullable Object value) {
    references[slot] = value;
  }

  /** Makes room for at least this many slots. */
  public final void reserve(int wordCount, int referenceCount) {
    if (wordCount > words.length) {
      words = Arrays.copyOf(words, wordCount);
    }
    if (referenceCount > references.length) {
      references = Arrays.copyOf(references, referenceCount);
    }
  }

  /** Takes back what {@link #reserve} added. */
  final void shrink(int wordCount, int referenceCount) {
    if (wordCount < words.length) {
      words = Arrays.copyOf(words, wordCount);
    }
    if (referenceCount < references.length) {
      references = Arrays.copyOf(references, referenceCount);
    }
  }

  public final int wordCount() {
    return words.length;
  }

  public final int referenceCount() {
    return references.length;
  }

  public final @Nullable Object placement() {
    return placement;
  }

  public final void place(Object where) {
    placement = where;
  }

  /**
   * Whether such objects are many and mostly unused. One that rests gives up its version stack,
   * which saves memory and costs an allocation at its next use.
   */
  protected boolean restsLong() {
    return false;
  }

  final void lock() {
    for (int spins = 1; ; spins++) {
      int seen = stamp;
      if ((seen & 1) == 0 && STAMP.weakCompareAndSet(this, seen, seen + 1)) {
        return;
      }
      if (spins % SPINS_BEFORE_YIELD == 0) {
        letHolderRun();
      } else {
        Thread.onSpinWait();
      }
    }
  }

  // With more threads than cores the holder may be off its core, and spinning would keep it off.
  @SuppressWarnings("ThreadPriorityCheck")
  private static void letHolderRun() {
    Thread.yield();
  }

  final void unlock() {
    STAMP.setRelease(this, stamp + 1);
  }
}
