package vtmc.vm.machine.chip;

import org.jspecify.annotations.Nullable;

/** Storage. A word holds 64 bits or a pointer, which stays a Java reference for the collector. */
public class LineStorage {
  private final long[] bits;

  /** Null until a word holds a pointer, which in many pages none ever does. */
  private @Nullable Object @Nullable [] pointers;

  LineStorage(int words) {
    bits = new long[words];
  }

  public final long bits(int index) {
    return bits[index];
  }

  public final @Nullable Object pointer(int index) {
    return pointers == null ? null : pointers[index];
  }

  public final void set(int index, long value, @Nullable Object pointer) {
    bits[index] = value;
    // Storing even a null makes work for the collector.
    if (pointer(index) != pointer) {
      if (pointers == null) {
        pointers = new Object[bits.length];
      }
      pointers[index] = pointer;
    }
  }

  final void copyFrom(LineStorage source, int from, int to, int words) {
    for (int i = 0; i < words; i++) {
      set(to + i, source.bits[from + i], source.pointer(from + i));
    }
  }
}
