package vtmc.vm.memory;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An object whose rows can be made longer. */
public non-sealed class GrowingObject extends SlotObject {
  private static final long[] NO_WORDS = {};
  private static final @Nullable Object[] NO_REFERENCES = {};

  // Code that knows an object to be of this kind reaches the rows at once.
  public long[] words;
  public @Nullable Object[] references;

  public GrowingObject(int words, int references) {
    this.words = words == 0 ? NO_WORDS : new long[words];
    this.references = references == 0 ? NO_REFERENCES : new Object[references];
  }

  /** Makes room for at least this many slots. */
  public final void reserve(int wordCount, int referenceCount) {
    if (wordCount > words.length) {
      long[] longer = Arrays.copyOf(words, wordCount);
      // A frozen chunk is read with no lock, so a new row must be whole before it can be seen.
      VarHandle.storeStoreFence();
      words = longer;
    }
    if (referenceCount > references.length) {
      @Nullable Object[] longer = Arrays.copyOf(references, referenceCount);
      VarHandle.storeStoreFence();
      references = longer;
    }
  }

  public final boolean hasRoom(int wordCount, int referenceCount) {
    return wordCount <= words.length && referenceCount <= references.length;
  }

  /** The lengths of both rows in one word. */
  final long room() {
    return (long) words.length << Integer.SIZE | references.length;
  }

  final void shrinkTo(long room) {
    shrink((int) (room >>> Integer.SIZE), (int) room);
  }

  /** Takes back what {@link #reserve} added. */
  public final void shrink(int wordCount, int referenceCount) {
    if (wordCount < words.length) {
      words = Arrays.copyOf(words, wordCount);
    }
    if (referenceCount < references.length) {
      references = Arrays.copyOf(references, referenceCount);
    }
  }

  @Override
  public final int wordCount() {
    return words.length;
  }

  @Override
  public final int referenceCount() {
    return references.length;
  }

  /** The part that the object's size belongs to, or null if nothing is versioned. */
  protected @Nullable VersionedObject root() {
    return this;
  }
}
