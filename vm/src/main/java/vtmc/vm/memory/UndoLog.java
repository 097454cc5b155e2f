package vtmc.vm.memory;

import org.jspecify.annotations.Nullable;

/**
 * The values that one task overwrote in one object, each slot once. It is a chain while it is short
 * and a chained hash table after that.
 */
class UndoLog {
  private static final int LONGEST_CHAIN = 8;

  /** What one slot held. The key tells words from references. */
  static final class Entry {
    final int key;
    final long word;
    final @Nullable Object reference;
    private @Nullable Entry next;

    Entry(int key, long word, @Nullable Object reference) {
      this.key = key;
      this.word = word;
      this.reference = reference;
    }
  }

  private @Nullable Entry chain;
  private @Nullable Entry @Nullable [] table;
  private int size;

  static int wordKey(int slot) {
    return slot << 1;
  }

  static int referenceKey(int slot) {
    return slot << 1 | 1;
  }

  final @Nullable Entry find(int key) {
    Entry entry = table == null ? chain : table[bucket(key, table.length)];
    while (entry != null && entry.key != key) {
      entry = entry.next;
    }
    return entry;
  }

  /** Keeps a slot's value, unless an earlier one is kept already. */
  final void save(int key, long word, @Nullable Object reference) {
    if (find(key) != null) {
      return;
    }
    Entry entry = new Entry(key, word, reference);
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

  /** Puts every kept value back. */
  final void restore(SpaceObject object) {
    restoreChain(chain, object);
    if (table != null) {
      for (Entry first : table) {
        restoreChain(first, object);
      }
    }
  }

  private static void restoreChain(@Nullable Entry first, SpaceObject object) {
    for (Entry entry = first; entry != null; entry = entry.next) {
      if ((entry.key & 1) == 0) {
        object.words[entry.key >>> 1] = entry.word;
      } else {
        object.references[entry.key >>> 1] = entry.reference;
      }
    }
  }

  final void forget() {
    chain = null;
    table = null;
  }
}
