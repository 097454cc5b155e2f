package vtmc.vm.interpreter.values;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.VersionedObject;

/**
 * A map: three words, its entries in the order of insertion, and a table with linear probing that
 * has two cells for each entry there is room for. A cell holds an entry's number plus one, or 0. A
 * removed entry keeps its place, with a hash of 0, until the map is rebuilt.
 */
public final class MapObject extends CollectionObject {
  /** What {@link #find} gives for a key that is not there. */
  public static final int ABSENT = -1;

  /** The number of entries that there is room for: 0 or a power of two. */
  private static final int CAPACITY = 0;

  private static final int SIZE = 1;

  /** The number of entries, removed ones included. */
  private static final int USED = 2;

  private static final int LEAST_CAPACITY = 4;

  /** A map is rebuilt when it has this many entries for each one that is not removed. */
  private static final int SPARSE = 8;

  private static final long REMOVED = 0;

  public MapObject() {
    super(MapShape.HEADER, 0);
  }

  /**
   * In a cut map the capacity is a part by itself, so adding a key undoes no search for another.
   */
  @Override
  public @Nullable VersionedObject partOf(boolean reference, int slot) {
    return !reference && slot == CAPACITY && isCut()
        ? chunk(false, CAPACITY)
        : super.partOf(reference, slot);
  }

  @Override
  protected int chunkEnd(int first) {
    return first == CAPACITY ? CAPACITY + 1 : super.chunkEnd(first);
  }

  @Override
  int firstWord() {
    return isCut() ? CAPACITY + 1 : 0;
  }

  public int size(StateAccess access) {
    return (int) access.word(this, SIZE);
  }

  /** The number of the key's entry, which holds until a key is next added or removed. */
  public int find(StateAccess access, MapShape shape, @Nullable Object key) {
    return find(access, shape, key, hash(access, shape, key));
  }

  private int find(StateAccess access, MapShape shape, @Nullable Object key, long hash) {
    int capacity = capacity(access);
    int table = shape.table(capacity);
    int mask = 2 * capacity - 1;
    // Only a task that sees half of another's writes can find the table full, or a wild cell.
    for (int probes = 0; probes <= mask; probes++) {
      long entry = access.word(this, table + (((int) hash + probes) & mask)) - 1;
      if (!isEntry(entry, capacity)) {
        break;
      }
      if (access.word(this, shape.hashSlot((int) entry)) == hash
          && shape.keys().equal(access, key(access, shape, (int) entry), key)) {
        return (int) entry;
      }
    }
    return ABSENT;
  }

  public @Nullable Object value(StateAccess access, MapShape shape, int entry) {
    return access.load(shape.valueKind(), this, shape.valueSlot(entry));
  }

  /**
   * The slot of the value that a key has.
   *
   * @throws ValueException if the map lacks the key
   */
  public int valueSlot(@Nullable Object key, StateAccess access, MapShape shape) {
    int entry = find(access, shape, key);
    if (entry == ABSENT) {
      throw missing(shape, key);
    }
    return shape.valueSlot(entry);
  }

  @TruffleBoundary
  private static ValueException missing(MapShape shape, @Nullable Object key) {
    return ValueException.of(
        "the map has no key {}",
        key instanceof String text
            ? BoundedStrings.quote(text)
            : BoundedStrings.brief(
                ValuePrinter.plain(StateAccess.DIRECT, shape.type().key(), key)));
  }

  private @Nullable Object key(StateAccess access, MapShape shape, int entry) {
    return access.load(shape.keyKind(), this, shape.keySlot(entry));
  }

  public void put(
      StateAccess access, MapShape shape, @Nullable Object key, @Nullable Object value) {
    long hash = hash(access, shape, key);
    int entry = find(access, shape, key, hash);
    if (entry == ABSENT) {
      entry = append(access, shape, hash);
      access.store(shape.keyKind(), this, shape.keySlot(entry), key);
    }
    access.store(shape.valueKind(), this, shape.valueSlot(entry), value);
  }

  /** Gives the value that the key had, or null. */
  public @Nullable Object remove(StateAccess access, MapShape shape, @Nullable Object key) {
    int entry = find(access, shape, key);
    if (entry == ABSENT) {
      return null;
    }
    Object value = value(access, shape, entry);
    discard(access, shape, entry);
    return value;
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public void clear(StateAccess access, MapShape shape) {
    int used = used(access);
    if (used == 0) {
      return;
    }
    int first = first(access);
    access.setWord(this, SIZE, 0);
    access.setWord(this, USED, 0);
    access.setWord(this, CAPACITY, 0);
    for (int entry = first; entry < first + used; entry++) {
      release(access, shape, entry);
    }
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public ListObject keys(StateAccess access, MapShape shape) {
    return column(access, shape, shape.keyKind(), shape::keySlot);
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public ListObject values(StateAccess access, MapShape shape) {
    return column(access, shape, shape.valueKind(), shape::valueSlot);
  }

  /** It counts as it goes, so that even a false state gives a list with every element set. */
  private ListObject column(
      StateAccess access, MapShape shape, ValueKind kind, IntUnaryOperator slots) {
    int used = used(access);
    access.beforeAllocating(used);
    ListObject list = ListObject.ofLength(kind, 0);
    int length = 0;
    int first = first(access);
    for (int entry = first; entry < first + used; entry++) {
      if (access.word(this, shape.hashSlot(entry)) != REMOVED) {
        Object element = access.load(kind, this, slots.applyAsInt(entry));
        list.insert(StateAccess.DIRECT, kind, length, length, element);
        length++;
      }
    }
    return list;
  }

  /** Adds an entry, whose key and value the caller is to store. */
  @TruffleBoundary(transferToInterpreterOnException = false)
  private int append(StateAccess access, MapShape shape, long hash) {
    int size = size(access);
    if (size >= ListObject.LONGEST) {
      throw ValueException.of("a map cannot hold more than " + ListObject.LONGEST + " entries");
    }
    if (used(access) >= capacity(access)) {
      rebuild(access, shape);
    }
    int used = used(access);
    int entry = first(access) + used;
    access.setWord(this, shape.hashSlot(entry), hash);
    link(access, shape, capacity(access), entry, hash);
    access.setWord(this, USED, used + 1L);
    access.setWord(this, SIZE, size + 1L);
    return entry;
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private void discard(StateAccess access, MapShape shape, int entry) {
    int size = size(access) - 1;
    access.setWord(this, shape.hashSlot(entry), REMOVED);
    access.setWord(this, SIZE, size);
    release(access, shape, entry);
    if (used(access) / SPARSE > size) {
      rebuild(access, shape);
    }
  }

  /**
   * Takes a removed entry's cell if one comes first, so a key that comes and goes grows no chain.
   */
  private void link(StateAccess access, MapShape shape, int capacity, int entry, long hash) {
    int table = shape.table(capacity);
    int mask = 2 * capacity - 1;
    for (int probes = 0; probes <= mask; probes++) {
      int cell = table + (((int) hash + probes) & mask);
      long other = access.word(this, cell) - 1;
      if (!isEntry(other, capacity) || access.word(this, shape.hashSlot((int) other)) == REMOVED) {
        access.setWord(this, cell, entry + 1L);
        return;
      }
    }
  }

  /**
   * Closes the gaps among the entries, and makes a table with room for at least half as many more.
   */
  private void rebuild(StateAccess access, MapShape shape) {
    int size = size(access);
    int capacity = Math.max(LEAST_CAPACITY, Integer.highestOneBit(size + size / 2) << 1);
    int table = shape.table(capacity);
    access.reserve(this, table + 2 * capacity, shape.references(capacity));
    int first = MapShape.first(capacity);
    int end = first;
    int oldFirst = first(access);
    int oldEnd = oldFirst + used(access);
    for (int entry = oldFirst; entry < oldEnd; entry++) {
      if (access.word(this, shape.hashSlot(entry)) != REMOVED) {
        if (entry != end) {
          access.copy(ValueKind.LONG, this, shape.hashSlot(entry), shape.hashSlot(end));
          access.copy(shape.keyKind(), this, shape.keySlot(entry), shape.keySlot(end));
          access.copy(shape.valueKind(), this, shape.valueSlot(entry), shape.valueSlot(end));
          release(access, shape, entry);
        }
        end++;
      }
    }
    for (int cell = table; cell < table + 2 * capacity; cell++) {
      if (access.word(this, cell) != 0) {
        access.setWord(this, cell, 0);
      }
    }
    for (int entry = first; entry < end; entry++) {
      link(access, shape, capacity, entry, access.word(this, shape.hashSlot(entry)));
    }
    access.setWord(this, USED, end - first);
    access.setWord(this, CAPACITY, capacity);
  }

  private void release(StateAccess access, MapShape shape, int entry) {
    access.release(shape.keyKind(), this, shape.keySlot(entry));
    access.release(shape.valueKind(), this, shape.valueSlot(entry));
  }

  private static boolean isEntry(long entry, int capacity) {
    return entry >= MapShape.first(capacity) && entry < MapShape.first(capacity) + capacity;
  }

  private int capacity(StateAccess access) {
    return (int) access.word(this, CAPACITY);
  }

  private int first(StateAccess access) {
    return MapShape.first(capacity(access));
  }

  private int used(StateAccess access) {
    return (int) access.word(this, USED);
  }

  private static long hash(StateAccess access, MapShape shape, @Nullable Object key) {
    return shape.keys().hash(access, key) | Long.MIN_VALUE;
  }
}
