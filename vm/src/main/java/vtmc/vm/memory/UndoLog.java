package vtmc.vm.memory;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/**
 * One worker's uses of the objects that it owns, in a ring of flat entries. An entry is a write
 * with the value that it replaced, or an execution's first read of an object. Each links to the
 * entry before it for the same object, and the object's tag is the position of its latest.
 */
@Contended
final class UndoLog {
  static final int ENTRY_BYTES = 24;

  // The kinds of entry. Those from WORD on are writes.
  /** It has become a version, or was a placeholder. */
  static final int VOID = 0;

  static final int READ = 1;

  /** An addition to a {@link Total}. It is in no chain. */
  static final int ADDITION = 2;

  static final int WORD = 3;
  static final int REFERENCE = 4;

  /** A growth, with the room that the object had. */
  static final int ROOM = 5;

  private static final int KIND_BITS = 3;
  private static final int LINK_SHIFT = KIND_BITS + Integer.SIZE - 1;

  /** A link of this length leads out of any ring. */
  private static final long LONGEST_LINK = (1L << (Long.SIZE - LINK_SHIFT)) - 1;

  private static final int LEAST_CAPACITY = 1 << 6;

  /** For each entry its object, and then the old reference. */
  private @Nullable Object[] references = new Object[2 * LEAST_CAPACITY];

  /** For each entry its link, slot and kind, and then the old word. */
  private long[] words = new long[2 * LEAST_CAPACITY];

  /** The position of the next entry. Positions never repeat. */
  long head;

  /** No entry before this position belongs to a live execution. */
  long tail;

  /** The greatest length that it has lately had. */
  private long peak;

  UndoLog(long first) {
    head = first;
    tail = first;
  }

  /** The position at which it is full. */
  long end() {
    return tail + (words.length >> 1);
  }

  /** Adds an entry with no value, and gives its position. There must be room. */
  long add(int kind, VersionedObject object, int slot, long previous) {
    long position = head++;
    long link = Math.min(position - previous, LONGEST_LINK);
    references[((int) position << 1) & (references.length - 1)] = object;
    words[((int) position << 1) & (words.length - 1)] =
        (link << LINK_SHIFT) | ((long) slot << KIND_BITS) | kind;
    return position;
  }

  void keepWord(long position, long old) {
    words[(((int) position << 1) | 1) & (words.length - 1)] = old;
  }

  void keepReference(long position, @Nullable Object old) {
    references[(((int) position << 1) | 1) & (references.length - 1)] = old;
  }

  private int index(long position) {
    return ((int) position << 1) & (words.length - 1);
  }

  int kind(long position) {
    return (int) words[index(position)] & ((1 << KIND_BITS) - 1);
  }

  boolean isWrite(long position) {
    return kind(position) >= WORD;
  }

  int slot(long position) {
    return (int) (words[index(position)] >>> KIND_BITS) & Integer.MAX_VALUE;
  }

  /** The entry before this one for the same object, or else a position before the tail. */
  long previous(long position) {
    return position - (words[index(position)] >>> LINK_SHIFT);
  }

  long oldWord(long position) {
    return words[index(position) + 1];
  }

  @Nullable Object oldReference(long position) {
    return references[index(position) + 1];
  }

  /** What was read, added to, or written. */
  VersionedObject object(long position) {
    return (VersionedObject) requireNonNull(references[index(position)]);
  }

  /** The object in whose chain the entry is. */
  VersionedObject part(long position) {
    VersionedObject object = object(position);
    int kind = kind(position);
    if (kind < WORD) {
      return object;
    }
    return requireNonNull(
        kind == ROOM
            ? ((GrowingObject) object).root()
            : ((SlotObject) object).partOf(kind == REFERENCE, slot(position)));
  }

  /** Puts back what a write replaced. */
  void restore(long position) {
    SlotObject object = (SlotObject) object(position);
    switch (kind(position)) {
      case WORD -> object.setWord(slot(position), oldWord(position));
      case REFERENCE -> object.setReference(slot(position), oldReference(position));
      default -> ((GrowingObject) object).shrinkTo(oldWord(position));
    }
  }

  void cancel(long position) {
    words[index(position)] &= -1L << KIND_BITS;
  }

  void grow() {
    resize(words.length);
  }

  /** Lets go of what its entries refer to. None may belong to a live execution. */
  void clear() {
    tail = head;
    Arrays.fill(references, null);
  }

  /**
   * Gives up the entries before a position, and room that has long gone unused. What they refer to
   * stays until they are overwritten, which is within a few rounds.
   */
  void forgetBefore(long position) {
    peak = Math.max(head - tail, peak - (peak >> 4));
    tail = position;
    int capacity = words.length >> 1;
    if (capacity > LEAST_CAPACITY && 4 * peak < capacity) {
      resize(capacity >> 1);
    }
  }

  private void resize(int capacity) {
    if (capacity > LONGEST_LINK >> 1) {
      throw new OutOfMemoryError("the undo log is full");
    }
    @Nullable Object[] movedReferences = new Object[2 * capacity];
    long[] movedWords = new long[2 * capacity];
    for (long position = tail; position < head; ) {
      int from = index(position);
      int to = ((int) position << 1) & (movedWords.length - 1);
      int room = Math.min(words.length - from, movedWords.length - to);
      int length = (int) Math.min(2 * (head - position), room);
      System.arraycopy(references, from, movedReferences, to, length);
      System.arraycopy(words, from, movedWords, to, length);
      position += length >> 1;
    }
    references = movedReferences;
    words = movedWords;
  }
}
