package vtmc.vm.order;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/**
 * Sorts a bucket of events. A counting sort on their times leaves little for an insertion sort to
 * mend, so few branches are mispredicted. Both are stable, and ties often arrive in order. If much
 * is left to mend, a merge sort takes over.
 */
@Contended
final class Sorter {
  /** The counting sort tells apart this many times for each event. */
  private static final int SLOTS_PER_EVENT = 2;

  /** The moves for each event after which the insertion sort gives up. */
  private static final int MOST_MOVES = 4;

  private double[] arrived = {};
  private double[] times = {};
  private int[] starts = {};

  /** Kept only so that the compiler keeps the loads of {@link Position#touch}. */
  private int touched;

  /**
   * Puts those of the first {@code count} events that are not cancelled into {@code sorted}, and
   * gives their number. It may reorder {@code events}.
   */
  int sort(Position[] events, int count, @Nullable Position[] sorted) {
    if (count > times.length) {
      arrived = new double[count + count / 2];
      times = new double[arrived.length];
      starts = new int[SLOTS_PER_EVENT * arrived.length + 2];
    }
    fetch(events, count);
    int kept = 0;
    double least = Double.MAX_VALUE;
    double greatest = 0;
    for (int i = 0; i < count; i++) {
      Position event = events[i];
      if (!event.isCancelled()) {
        double time = event.time();
        least = time < least ? time : least;
        greatest = time > greatest ? time : greatest;
        if (kept != i) {
          events[kept] = event;
        }
        arrived[kept++] = time;
      }
    }
    if (kept > 0) {
      distribute(events, kept, least, greatest - least, sorted);
      mend(sorted, kept);
    }
    return kept;
  }

  /** The shorter this loop is, the more of its cache misses overlap. */
  private void fetch(Position[] events, int count) {
    int sum = touched;
    for (int i = 0; i < count; i++) {
      sum += events[i].touch();
    }
    touched = sum;
  }

  private void distribute(
      Position[] events, int count, double least, double span, @Nullable Position[] sorted) {
    int last = SLOTS_PER_EVENT * count;
    double scale = span > 0 ? Math.min(last / span, Double.MAX_VALUE) : 0;
    int[] next = starts;
    Arrays.fill(next, 0, last + 2, 0);
    for (int i = 0; i < count; i++) {
      next[(int) ((arrived[i] - least) * scale) + 1]++;
    }
    for (int slot = 0, sum = 0; slot <= last; slot++) {
      sum += next[slot];
      next[slot] = sum;
    }
    for (int i = 0; i < count; i++) {
      int place = next[(int) ((arrived[i] - least) * scale)]++;
      sorted[place] = events[i];
      times[place] = arrived[i];
    }
  }

  private void mend(@Nullable Position[] sorted, int count) {
    long moves = (long) MOST_MOVES * count;
    for (int i = 1; i < count; i++) {
      double time = times[i];
      if (time > times[i - 1]) {
        continue;
      }
      Position event = requireNonNull(sorted[i]);
      int hole = i;
      for (; hole > 0 && event.isBefore(requireNonNull(sorted[hole - 1])); hole--) {
        sorted[hole] = sorted[hole - 1];
        times[hole] = times[hole - 1];
      }
      sorted[hole] = event;
      times[hole] = time;
      moves -= i - hole;
      if (moves < 0) {
        Arrays.sort(sorted, 0, count, Position::compare);
        return;
      }
    }
  }
}
