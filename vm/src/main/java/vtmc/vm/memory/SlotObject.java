package vtmc.vm.memory;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of words and a row of references, both addressed from 0 and zero until written. Unless a
 * subclass divides them otherwise, they are all one {@link VersionedObject}.
 *
 * <p>The methods here reach the latest values directly. That is right where no {@link Memory} is in
 * use, for an object that no other task can reach yet, and for a slot that is in no part. They test
 * for the two kinds of object, since a virtual call that meets many subclasses is never inlined.
 */
public abstract sealed class SlotObject extends VersionedObject permits FixedObject, GrowingObject {
  SlotObject() {}

  public final long word(int slot) {
    return this instanceof FixedObject fixed
        ? fixed.wordAt(slot)
        : ((GrowingObject) this).words[slot];
  }

  public final void setWord(int slot, long value) {
    if (this instanceof FixedObject fixed) {
      fixed.setWordAt(slot, value);
    } else {
      ((GrowingObject) this).words[slot] = value;
    }
  }

  public final @Nullable Object reference(int slot) {
    return this instanceof FixedObject fixed
        ? fixed.referenceAt(slot)
        : ((GrowingObject) this).references[slot];
  }

  public final void setReference(int slot, @Nullable Object value) {
    if (this instanceof FixedObject fixed) {
      fixed.setReferenceAt(slot, value);
    } else {
      ((GrowingObject) this).references[slot] = value;
    }
  }

  /** As {@link #word}, but 0 where a rollback has just taken the slot away. */
  final long wordIfThere(int slot) {
    if (this instanceof GrowingObject growing) {
      long[] words = growing.words;
      return slot < words.length ? words[slot] : 0;
    }
    return word(slot);
  }

  /** As {@link #wordIfThere}. */
  final @Nullable Object referenceIfThere(int slot) {
    if (this instanceof GrowingObject growing) {
      @Nullable Object[] references = growing.references;
      return slot < references.length ? references[slot] : null;
    }
    return reference(slot);
  }

  public abstract int wordCount();

  public abstract int referenceCount();

  /** The part that a slot is in, always the same, or null if the slot is not versioned. */
  public @Nullable VersionedObject partOf(boolean reference, int slot) {
    return this;
  }

  @Override
  public List<Stretch> stretches() {
    return List.of(
        new Stretch(this, false, 0, Integer.MAX_VALUE),
        new Stretch(this, true, 0, Integer.MAX_VALUE));
  }
}
