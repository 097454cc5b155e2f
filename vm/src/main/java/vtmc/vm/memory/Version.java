package vtmc.vm.memory;

import static java.util.Objects.requireNonNull;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A part's state from one task's first write to the next task's. Its objects hold the top version's
 * values, and each version holds only what it overwrote, each slot once: in a chain while that is
 * short, and in a chained hash table after that. The part's lock guards it until GVT has passed its
 * writer.
 */
final class Version extends AccessLog {
  private static final int LONGEST_CHAIN = 8;

  private static final int BYTES = 48;

  /** An entry, with its part of a table. */
  private static final int ENTRY_BYTES = 40;

  /** The key of the entry that holds how many words and references the object had room for. */
  private static final int ROOM = -1;

  /** What one slot held. The key tells words from references. */
  static final class Entry {
    final SlotObject object;
    final int key;
    final long word;
    final @Nullable Object reference;
    private @Nullable Entry next;

    Entry(SlotObject object, int key, long word, @Nullable Object reference) {
      this.object = object;
      this.key = key;
      this.word = word;
      this.reference = reference;
    }
  }

  final VersionedObject part;
  @Nullable Version below;
  boolean popped;

  private @Nullable Entry chain;
  private @Nullable Entry @Nullable [] table;
  private int size;
  private boolean grew;
  private final boolean restsLong;

  Version(VersionedObject part, @Nullable Accessor writer, @Nullable Version below) {
    super(writer);
    this.part = part;
    this.below = below;
    this.restsLong = part.restsLong();
  }

  @Override
  protected VersionedObject part() {
    return part;
  }

  static int wordKey(int slot) {
    return slot << 1;
  }

  static int referenceKey(int slot) {
    return slot << 1 | 1;
  }

  @Nullable Entry find(SlotObject object, int key) {
    @Nullable Entry[] buckets = table;
    Entry entry = buckets == null ? chain : buckets[bucket(key, buckets.length)];
    while (entry != null && (entry.key != key || entry.object != object)) {
      entry = entry.next;
    }
    return entry;
  }

  /** Keeps an object's size, so that room which only a doomed task wanted is given back. */
  void saveRoom(GrowingObject object, long room) {
    grew = true;
    save(object, ROOM, room, null);
  }

  /** Keeps a slot's value, unless an earlier one is kept already or no one can need it. */
  void save(SlotObject object, int key, long word, @Nullable Object reference) {
    Accessor owner = requireNonNull(writer);
    if (owner.isOldest() || find(object, key) != null) {
      return;
    }
    owner.hold(size == 0 ? BYTES + ENTRY_BYTES : ENTRY_BYTES);
    Entry entry = new Entry(object, key, word, reference);
    if (size == (table == null ? LONGEST_CHAIN : table.length)) {
      grow();
    }
    size++;
    if (table == null) {
      entry.next = chain;
      chain = entry;
    } else {
      link(entry, table);
    }
  }

  private void grow() {
    @Nullable Entry[] larger = new Entry[4 * size];
    relink(chain, larger);
    if (table != null) {
      for (Entry first : table) {
        relink(first, larger);
      }
    }
    chain = null;
    table = larger;
  }

  private static void relink(@Nullable Entry first, @Nullable Entry[] into) {
    Entry entry = first;
    while (entry != null) {
      Entry following = entry.next;
      link(entry, into);
      entry = following;
    }
  }

  private static void link(Entry entry, @Nullable Entry[] into) {
    int bucket = bucket(entry.key, into.length);
    entry.next = into[bucket];
    into[bucket] = entry;
  }

  private static int bucket(int key, int buckets) {
    return (key * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(buckets - 1);
  }

  /** Takes this version off the top of its stack, and dooms all who depend on it. */
  void pop(@Nullable Accessor culprit) {
    doomAll(culprit);
    popped = true;
    part.top = below;
    forEachEntry(Version::restore);
    if (grew) {
      forEachEntry(Version::giveBackRoom);
    }
  }

  private void forEachEntry(Consumer<Entry> action) {
    for (int bucket = 0; bucket < (table == null ? 1 : table.length); bucket++) {
      for (Entry entry = table == null ? chain : table[bucket]; entry != null; entry = entry.next) {
        action.accept(entry);
      }
    }
  }

  private static void restore(Entry entry) {
    if ((entry.key & 1) == 0) {
      entry.object.setWord(entry.key >>> 1, entry.word);
    } else if (entry.key != ROOM) {
      entry.object.setReference(entry.key >>> 1, entry.reference);
    }
  }

  private static void giveBackRoom(Entry entry) {
    if (entry.key == ROOM) {
      ((GrowingObject) entry.object).shrinkTo(entry.word);
    }
  }

  /**
   * Makes this version the bottom of its stack, which frees all below it. That needs no lock: tasks
   * go no deeper than this, and {@link SpaceTimeMemory#hasPassed} may see any of the past.
   */
  void fossilize() {
    forgetWriter();
    below = null;
    chain = null;
    table = null;
    if (restsLong && part.top == this) {
      part.lock();
      if (part.top == this && !hasLiveReaders()) {
        part.top = null;
      }
      part.unlock();
    }
  }
}
