package vtmc.vm.interpreter.values;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives;
import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.SlotObject;
import vtmc.vm.memory.VersionedObject;
import vtmc.vm.text.Strings;

/**
 * A list: three words, and a ring of elements whose capacity is a power of two. The elements are
 * words or references, as the {@link ValueKind} that each method is given says. Callers check
 * indexes against the length, and hand on the length that they read.
 */
public final class ListObject extends CollectionObject {
  /** The most elements that a list or a map can hold. */
  static final int LONGEST = 1 << 27;

  private static final int HEAD = 0;
  private static final int LENGTH = 1;
  private static final int CAPACITY = 2;
  private static final int HEADER = 3;
  private static final int LEAST_CAPACITY = 4;

  /** The largest ring that lies in the slots which are never cut. */
  private static final int SMALL_CAPACITY = 32;

  private ListObject(ValueKind kind, int capacity) {
    super(words(kind, capacity), references(kind, capacity));
    setWord(CAPACITY, capacity);
  }

  @Override
  public @Nullable VersionedObject partOf(boolean reference, int slot) {
    if (!reference && slot < HEADER) {
      return plan().fixedLength() ? null : root();
    }
    return isFine() ? chunk(reference, slot) : super.partOf(reference, slot);
  }

  /** Whether the running task may read the header directly, until it next calls out. */
  private boolean showsHeader(StateAccess access) {
    return access.isDirect() || plan().fixedLength() || access.mayRead(this);
  }

  private int header(StateAccess access, int slot) {
    return (int) (showsHeader(access) ? words[slot] : access.word((SlotObject) this, slot));
  }

  private boolean isFine() {
    return plan().fine();
  }

  @Override
  protected int chunkShift() {
    return isFine() ? 0 : super.chunkShift();
  }

  @Override
  protected void chunkMade(boolean first) {
    ElementObjectCollector elementCollector = plan().elementCollector();
    if (elementCollector != null) {
      elementCollector.note(this, first);
    }
  }

  @Override
  public List<Stretch> stretches() {
    return isFine() ? List.of(new Stretch(this, false, 0, HEADER)) : super.stretches();
  }

  /** A list whose maker is to {@link #set} each element directly, before anyone can reach it. */
  public static ListObject ofLength(ValueKind kind, int length) {
    if (length > LONGEST) {
      throw tooLong();
    }
    int capacity =
        length <= LEAST_CAPACITY ? LEAST_CAPACITY : Integer.highestOneBit(length - 1) << 1;
    ListObject list = new ListObject(kind, capacity);
    list.setWord(LENGTH, length);
    return list;
  }

  @TruffleBoundary
  public static ListObject ofStrings(List<String> strings) {
    ListObject list = ofLength(ValueKind.OBJECT, strings.size());
    for (int i = 0; i < strings.size(); i++) {
      list.set(StateAccess.DIRECT, ValueKind.OBJECT, i, strings.get(i));
    }
    return list;
  }

  @TruffleBoundary
  private static ValueException tooLong() {
    return ValueException.of("a list cannot hold more than " + LONGEST + " elements");
  }

  public int length(StateAccess access) {
    return header(access, LENGTH);
  }

  public @Nullable Object get(StateAccess access, ValueKind kind, int index) {
    return access.load(kind, this, slotOf(access, kind, index));
  }

  public void set(StateAccess access, ValueKind kind, int index, @Nullable Object value) {
    access.store(kind, this, slotOf(access, kind, index), value);
  }

  /**
   * The index as an int.
   *
   * @throws ValueException unless a list of this length has it
   */
  public static int checked(long index, int length) {
    if (index < 0 || index >= length) {
      throw outOfRange(index, length);
    }
    return (int) index;
  }

  private static ValueException outOfRange(long index, int length) {
    return ValueException.of("index {} is out of range for a list of length {}", index, length);
  }

  /** As {@link #slotOf}, for an index that the program gives. */
  public int checkedSlot(long index, StateAccess access, ValueKind kind) {
    return showsHeader(access)
        ? directSlot(index, kind.isWord() ? HEADER : 0)
        : slotOf(access, kind, checked(index, length(access)));
  }

  // The next five do what those above do with `StateAccess.DIRECT`. They are short enough for the
  // JVM's
  // first compiler, which runs generated code for much of a short run.

  public int length() {
    return (int) words[LENGTH];
  }

  public long wordAt(long index) {
    return words[directSlot(index, HEADER)];
  }

  public void setWordAt(long index, long value) {
    words[directSlot(index, HEADER)] = value;
  }

  public @Nullable Object referenceAt(long index) {
    return references[directSlot(index, 0)];
  }

  public void setReferenceAt(long index, @Nullable Object value) {
    references[directSlot(index, 0)] = value;
  }

  private int directSlot(long index, int smallBase) {
    long[] header = words;
    int capacity = (int) header[CAPACITY];
    if (index < 0 || index >= header[LENGTH]) {
      throw outOfRange(index, (int) header[LENGTH]);
    }
    int place = (int) header[HEAD] + (int) index;
    return (capacity > SMALL_CAPACITY ? SMALL : smallBase) + (place & (capacity - 1));
  }

  /** Where an element lies. Finding that reads only the header. */
  public int slotOf(StateAccess access, ValueKind kind, int index) {
    return showsHeader(access)
        ? slot(kind, (int) words[HEAD] + index, (int) words[CAPACITY])
        : slot(kind, head(access) + index, capacity(access));
  }

  /** Moves the elements on the shorter side, so it takes constant time at either end. */
  public void insert(
      StateAccess access, ValueKind kind, int length, int index, @Nullable Object value) {
    int capacity = capacity(access);
    if (CompilerDirectives.injectBranchProbability(
        CompilerDirectives.SLOWPATH_PROBABILITY, length >= capacity)) {
      capacity = grow(access, kind, capacity);
    }
    int head = head(access);
    if (index != length) {
      if (index == 0 || index < length - index) {
        shift(access, kind, head, index, -1, capacity);
        head = (head - 1) & (capacity - 1);
        access.setWord(this, HEAD, head);
      } else {
        shift(access, kind, head + index, length - index, 1, capacity);
      }
    }
    access.store(kind, this, slot(kind, head + index, capacity), value);
    access.setWord(this, LENGTH, length + 1L);
  }

  /** Gives the element. It takes constant time at either end. */
  public @Nullable Object remove(StateAccess access, ValueKind kind, int length, int index) {
    int capacity = capacity(access);
    int head = head(access);
    int last = length - 1;
    Object value = access.load(kind, this, slot(kind, head + index, capacity));
    if (index != last && (index == 0 || index < last - index)) {
      shift(access, kind, head, index, 1, capacity);
      access.setWord(this, HEAD, (head + 1) & (capacity - 1));
      access.release(kind, this, slot(kind, head, capacity));
    } else {
      shift(access, kind, head + index + 1, last - index, -1, capacity);
      access.release(kind, this, slot(kind, head + last, capacity));
    }
    access.setWord(this, LENGTH, last);
    return value;
  }

  /** The index of the first equal element, or -1. */
  public int indexOf(
      StateAccess access, ValueKind kind, Equality equality, @Nullable Object value) {
    int length = length(access);
    int head = head(access);
    int capacity = capacity(access);
    for (int i = 0; i < length; i++) {
      if (equality.equal(access, access.load(kind, this, slot(kind, head + i, capacity)), value)) {
        return i;
      }
    }
    return -1;
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public void clear(StateAccess access, ValueKind kind) {
    int length = length(access);
    if (length == 0) {
      return;
    }
    access.setWord(this, LENGTH, 0);
    if (!kind.isWord()) {
      int head = head(access);
      int capacity = capacity(access);
      for (int i = 0; i < length; i++) {
        access.release(kind, this, slot(kind, head + i, capacity));
      }
    }
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public ListObject copy(StateAccess access, ValueKind kind) {
    int length = length(access);
    int head = head(access);
    int capacity = capacity(access);
    access.beforeAllocating(length);
    ListObject copy = ofLength(kind, length);
    for (int i = 0; i < length; i++) {
      copy.set(
          StateAccess.DIRECT, kind, i, access.load(kind, this, slot(kind, head + i, capacity)));
    }
    return copy;
  }

  /** The elements of a list of ints or floats, as floats. */
  @TruffleBoundary(transferToInterpreterOnException = false)
  public double[] floats(StateAccess access, ValueKind kind) {
    double[] floats = new double[length(access)];
    for (int i = 0; i < floats.length; i++) {
      long word = access.word(this, slotOf(access, kind, i));
      floats[i] = kind == ValueKind.DOUBLE ? Double.longBitsToDouble(word) : (double) word;
    }
    return floats;
  }

  /** Sorts ints, floats or strings. */
  @TruffleBoundary(transferToInterpreterOnException = false)
  public void sort(StateAccess access, ValueKind kind) {
    switch (kind) {
      case LONG -> {
        long[] ints = new long[length(access)];
        Arrays.setAll(ints, i -> (long) requireNonNull(get(access, kind, i)));
        Arrays.sort(ints);
        replaceAll(access, kind, ints.length, i -> ints[i]);
      }
      case DOUBLE -> {
        double[] floats = floats(access, kind);
        Arrays.sort(floats);
        replaceAll(access, kind, floats.length, i -> floats[i]);
      }
      default -> {
        String[] strings = new String[length(access)];
        Arrays.setAll(strings, i -> (String) requireNonNull(get(access, kind, i)));
        Arrays.sort(strings, Strings::compare);
        replaceAll(access, kind, strings.length, i -> strings[i]);
      }
    }
  }

  private void replaceAll(
      StateAccess access, ValueKind kind, int length, IntFunction<Object> elements) {
    for (int i = 0; i < length; i++) {
      Object element = elements.apply(i);
      if (!element.equals(get(access, kind, i))) {
        set(access, kind, i, element);
      }
    }
  }

  /**
   * Doubles a full ring. The elements that had wrapped around move to follow the others, and all
   * move if the list is no longer small.
   */
  @TruffleBoundary(transferToInterpreterOnException = false)
  private int grow(StateAccess access, ValueKind kind, int capacity) {
    if (capacity >= LONGEST) {
      throw tooLong();
    }
    int doubled = 2 * capacity;
    access.reserve(this, words(kind, doubled), references(kind, doubled));
    int wrapped = head(access);
    int moved = capacity == SMALL_CAPACITY ? capacity : wrapped;
    for (int i = 0; i < moved; i++) {
      int from = slot(kind, i, capacity);
      access.copy(kind, this, from, slot(kind, i < wrapped ? capacity + i : i, doubled));
      access.release(kind, this, from);
    }
    access.setWord(this, CAPACITY, doubled);
    return doubled;
  }

  /** Moves {@code count} elements one place on or back, as {@code step} is 1 or -1. */
  private void shift(
      StateAccess access, ValueKind kind, int from, int count, int step, int capacity) {
    for (int i = 0; i < count; i++) {
      int place = step < 0 ? from + i : from + count - 1 - i;
      access.copy(kind, this, slot(kind, place, capacity), slot(kind, place + step, capacity));
    }
  }

  private int head(StateAccess access) {
    return header(access, HEAD);
  }

  private int capacity(StateAccess access) {
    return header(access, CAPACITY);
  }

  /** It is inside the object even for a head and a capacity that do not belong together. */
  private static int slot(ValueKind kind, int place, int capacity) {
    return base(kind, capacity) + (place & (capacity - 1));
  }

  /** The place of a slot in its ring, which is its index unless the front has moved. */
  static int placeOf(boolean reference, int slot) {
    return slot - (slot >= SMALL ? SMALL : reference ? 0 : HEADER);
  }

  private static int base(ValueKind kind, int capacity) {
    return capacity > SMALL_CAPACITY ? SMALL : kind.isWord() ? HEADER : 0;
  }

  private static int words(ValueKind kind, int capacity) {
    return kind.isWord() ? base(kind, capacity) + capacity : HEADER;
  }

  private static int references(ValueKind kind, int capacity) {
    return kind.isWord() ? 0 : base(kind, capacity) + capacity;
  }
}
