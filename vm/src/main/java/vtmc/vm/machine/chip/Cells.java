package vtmc.vm.machine.chip;

import org.jspecify.annotations.Nullable;

/** Storage. A word holds 64 bits or a pointer, which stays a Java reference for the collector. */
public class Cells {
  private final long[] bits;
  private final @Nullable Object[] pointers;

  Cells(int words) {
    bits = new long[words];
    pointers = new Object[words];
  }

  public final long bits(int index) {
    return bits[index];
  }

  public final @Nullable Object pointer(int index) {
    return pointers[index];
  }

  public final void set(int index, long value, @Nullable Object pointer) {
    bits[index] = value;
    pointers[index] = pointer;
  }

  final void copyFrom(Cells source, int from, int to, int words) {
    for (int i = 0; i < words; i++) {
      bits[to + i] = source.bits[from + i];
      Object pointer = source.pointers[from + i];
      // Most words hold no pointer, and storing even a null makes work for the collector.
      if (pointers[to + i] != pointer) {
        pointers[to + i] = pointer;
      }
    }
  }
}
