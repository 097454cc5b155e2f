package vtmc.vm.stats;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the value of a given rank among all that were added, none of them nan. The first {@value
 * #EXACT} are kept as they are; one more moves them all into a {@link QuantileSketch}.
 */
final class RankFinder {
  static final int EXACT = 256;

  private static final int FIRST_CAPACITY = 4;
  private static final double[] NONE = {};

  private double[] values = NONE;
  private int size;
  private @Nullable QuantileSketch sketch;

  void add(double x) {
    if (sketch != null) {
      sketch.add(x);
    } else if (size < EXACT) {
      if (size == values.length) {
        values = Arrays.copyOf(values, Math.max(FIRST_CAPACITY, 2 * size));
      }
      values[size++] = x;
    } else {
      sketch = new QuantileSketch();
      for (double value : values) {
        sketch.add(value);
      }
      sketch.add(x);
      values = NONE;
    }
  }

  /** Rank 0 is the least. */
  double at(long rank) {
    if (sketch != null) {
      return sketch.at(rank);
    }
    Arrays.sort(values, 0, size);
    return values[(int) rank];
  }

  void copyFrom(RankFinder other) {
    values = other.values.clone();
    size = other.size;
    sketch = other.sketch == null ? null : other.sketch.copy();
  }

  long bytes() {
    return (long) values.length * Double.BYTES + (sketch == null ? 0 : sketch.bytes());
  }

  void clear() {
    values = NONE;
    size = 0;
    sketch = null;
  }
}
