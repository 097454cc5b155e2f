package vtmc.vm.memory;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of words and a row of references, both addressed from 0 and zero until written. Unless a
 * subclass divides them otherwise, they are all one {@link Part}.
 *
 * <p>The methods here reach the latest values directly. That is right where no {@link Memory} is in
 * use, for an object that no other task can reach yet, and for a slot that is in no part.
 */
public class SpaceObject extends Part {
  private static final long[] NO_WORDS = {};
  private static final @Nullable Object[] NO_REFERENCES = {};

  long[] words;
  @Nullable Object[] references;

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

  public final boolean hasRoom(int wordCount, int referenceCount) {
    return wordCount <= words.length && referenceCount <= references.length;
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

  /** The part that the object's size belongs to, or null if nothing is versioned. */
  protected @Nullable Part root() {
    return this;
  }

  /** The part that a slot is in, always the same, or null if the slot is not versioned. */
  public @Nullable Part partOf(boolean reference, int slot) {
    return this;
  }

  @Override
  public List<Stretch> stretches() {
    return List.of(
        new Stretch(this, false, 0, Integer.MAX_VALUE),
        new Stretch(this, true, 0, Integer.MAX_VALUE));
  }
}
