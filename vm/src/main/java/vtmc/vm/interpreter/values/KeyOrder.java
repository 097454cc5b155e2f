package vtmc.vm.interpreter.values;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Type;
import vtmc.vm.text.Strings;

/**
 * A stable sort of keys. Each part of a key becomes a column of longs that have its order, so the
 * sort itself compares only longs.
 */
public final class KeyOrder {
  /** A stretch this short is sorted by insertion. */
  private static final int SHORT = 24;

  private final long[] keys;
  private final int[] order;
  private final long[] spareKeys;
  private final int[] spareOrder;

  private KeyOrder(int length) {
    keys = new long[length];
    order = new int[length];
    Arrays.setAll(order, i -> i);
    spareKeys = new long[length > SHORT ? length / 2 : 0];
    spareOrder = new int[spareKeys.length];
  }

  /**
   * The indexes of the keys, from that of the least on.
   *
   * @throws ValueException if a key is or holds a nan
   */
  @TruffleBoundary(transferToInterpreterOnException = false)
  public static ListObject ascending(StateAccess access, ListShape shape, ListObject list) {
    int length = list.length(access);
    access.beforeAllocating(length);
    List<long[]> columns = new ArrayList<>();
    ValueKind kind = shape.kind();
    if (kind.isWord()) {
      long[] column = new long[length];
      for (int i = 0; i < length; i++) {
        column[i] = rank(kind, access.word(list, list.slotOf(access, kind, i)));
      }
      columns.add(column);
    } else {
      Object[] values = new Object[length];
      Arrays.setAll(values, i -> requireNonNull(list.get(access, kind, i)));
      addColumns(shape.equality().type(), values, columns);
    }
    KeyOrder sorter = new KeyOrder(length);
    // Each pass keeps the order of the one before among equals, so the leftmost part goes last.
    columns.reversed().forEach(sorter::sortBy);
    ListObject indexes = ListObject.ofLength(ValueKind.LONG, length);
    for (int i = 0; i < length; i++) {
      indexes.setWordAt(i, sorter.order[i]);
    }
    return indexes;
  }

  private static void addColumns(Type type, Object[] values, List<long[]> columns) {
    if (type instanceof RecordType tuple) {
      for (Field field : tuple.fields()) {
        Object[] parts = new Object[values.length];
        Arrays.setAll(parts, i -> requireNonNull(((RecordValue) values[i]).get(field)));
        addColumns(field.type(), parts, columns);
      }
      return;
    }
    long[] column = new long[values.length];
    ValueKind kind = ValueKind.of(type);
    if (kind.isWord()) {
      Arrays.setAll(column, i -> rank(kind, kind.toWord(values[i])));
    } else {
      String[] sorted = Arrays.copyOf(values, values.length, String[].class);
      Arrays.sort(sorted, Strings::compare);
      // The search takes the same steps for equal strings, and so ends at the same place.
      Arrays.setAll(column, i -> Arrays.binarySearch(sorted, (String) values[i], Strings::compare));
    }
    columns.add(column);
  }

  private static long rank(ValueKind kind, long word) {
    if (kind != ValueKind.DOUBLE) {
      return word;
    }
    if (Double.isNaN(Double.longBitsToDouble(word))) {
      throw ValueException.of("a key cannot be nan");
    }
    // A float is a sign and a magnitude. This gives -0.0 the rank of 0.0, which it equals.
    return word < 0 ? Long.MIN_VALUE - word : word;
  }

  private void sortBy(long[] column) {
    for (int i = 0; i < keys.length; i++) {
      keys[i] = column[order[i]];
    }
    sort(0, keys.length);
  }

  private void sort(int from, int to) {
    if (to - from <= SHORT) {
      insert(from, to);
      return;
    }
    int middle = (from + to) >>> 1;
    sort(from, middle);
    sort(middle, to);
    if (keys[middle] < keys[middle - 1]) {
      merge(from, middle, to);
    }
  }

  private void insert(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      int index = order[i];
      int place = i;
      for (; place > from && key < keys[place - 1]; place--) {
        keys[place] = keys[place - 1];
        order[place] = order[place - 1];
      }
      keys[place] = key;
      order[place] = index;
    }
  }

  private void merge(int from, int middle, int to) {
    System.arraycopy(keys, from, spareKeys, 0, middle - from);
    System.arraycopy(order, from, spareOrder, 0, middle - from);
    int left = 0;
    int right = middle;
    for (int place = from; place < right; place++) {
      if (right < to && keys[right] < spareKeys[left]) {
        keys[place] = keys[right];
        order[place] = order[right++];
      } else {
        keys[place] = spareKeys[left];
        order[place] = spareOrder[left++];
      }
    }
  }
}
