package vtmc.vm.stats;

import java.util.ArrayList;
import java.util.List;

/**
 * Exact counts of a tally's finite values, in bins whose width is a power of two. Each begins at a
 * multiple of the width, so neighbours can be merged when the values spread.
 */
final class Bins {
  private static final int BINS = 1 << 11;
  private static final int MOST_BARS = 64;
  private static final int FEWEST_BARS = 8;

  /** A tail with this part of the values is cut off, if it takes up half of the range. */
  private static final int TAIL = 1000;

  /** Bin number n is at n modulo their count. */
  private long[] counts = new long[BINS];

  private int exponent = Double.MIN_EXPONENT;
  private long total;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;
  private boolean whole = true;

  void add(double x) {
    if (x < min || x > max) {
      cover(Math.min(min, x), Math.max(max, x));
    }
    counts[slot(bin(x, exponent))]++;
    total++;
    whole &= x == Math.rint(x);
  }

  private void cover(double least, double most) {
    // No bin is narrower than the gap between two floats, so its number is exact.
    int wider = Math.max(exponent, Math.getExponent(Math.max(-least, most)) - 52);
    while (bin(most, wider) - bin(least, wider) >= BINS) {
      wider++;
    }
    if (wider > exponent && total > 0) {
      long[] merged = new long[BINS];
      for (long bin = bin(min, exponent), last = bin(max, exponent); bin <= last; bin++) {
        merged[slot(bin >> Math.min(wider - exponent, Long.SIZE - 1))] += counts[slot(bin)];
      }
      counts = merged;
    }
    exponent = wider;
    min = least;
    max = most;
  }

  private static long bin(double x, int exponent) {
    long bin = (long) Math.floor(Math.scalb(x, -exponent));
    // The quotient may have underflowed.
    return x < 0 ? Math.min(bin, -1) : bin;
  }

  private static int slot(long bin) {
    return (int) bin & (BINS - 1);
  }

  /** With about twice as many bars as the square root of the count, at most. */
  Histogram histogram() {
    if (total == 0 || min == max) {
      return new Histogram(
          total == 0 ? 0 : min, 0, whole, total == 0 ? List.of() : List.of(total), 0, 0);
    }
    long least = bin(min, exponent);
    long most = bin(max, exponent);
    long first = pastTail(least, 1);
    long last = pastTail(most, -1);
    first = 2 * (first - least) > last - least ? first : least;
    last = 2 * (most - last) > most - first ? last : most;
    int bars = Math.clamp((long) (2 * Math.sqrt((double) total)), FEWEST_BARS, MOST_BARS);
    int shift = whole ? Math.max(0, -exponent) : 0;
    while ((last >> shift) - (first >> shift) >= bars) {
      shift++;
    }
    return histogram(first >> shift, last >> shift, shift);
  }

  private long pastTail(long from, int direction) {
    long bin = from;
    for (long seen = counts[slot(bin)]; seen <= total / TAIL; seen += counts[slot(bin)]) {
      bin += direction;
    }
    return bin;
  }

  private Histogram histogram(long first, long last, int shift) {
    long[] bars = new long[(int) (last - first) + 3];
    for (long bin = bin(min, exponent), end = bin(max, exponent); bin <= end; bin++) {
      bars[Math.clamp((bin >> shift) - first + 1, 0, bars.length - 1)] += counts[slot(bin)];
    }
    List<Long> inside = new ArrayList<>();
    for (int i = 1; i < bars.length - 1; i++) {
      inside.add(bars[i]);
    }
    double width = Math.scalb(1.0, exponent + shift);
    return new Histogram(
        (double) first * width, width, whole, inside, bars[0], bars[bars.length - 1]);
  }
}
