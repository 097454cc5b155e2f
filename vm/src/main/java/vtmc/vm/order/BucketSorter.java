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
final class BucketSorter {
  /** The counting sort tells apart this many times for each event. */
  private static final int SLOTS_PER_EVENT = 2;

  /** The moves for each event after which the insertion sort gives up. */
  private static final int MOST_MOVES = 4;

  private double[] arrived = {};
  private int[] starts = {};

  /** Kept only so that the compiler keeps the loads of {@link Position#touch}. */
  private int touched;

  /**
   * Puts the events that are not cancelled into {@code sorted}, and their times into {@code times},
   * both from the index {@code first} on, and gives their number. It may change the bucket.
   */
  int sort(Bucket bucket, @Nullable Position[] sorted, double[] times, int first) {
    Position[] events = bucket.events;
    int count = bucket.size;
    if (count > arrived.length) {
      arrived = new double[count + count / 2];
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
      double span = greatest - least;
      double scale = span > 0 ? Math.min(SLOTS_PER_EVENT * kept / span, Double.MAX_VALUE) : 0;
      findStarts(kept, least, scale, first);
      for (int i = 0; i < kept; i++) {
        int place = starts[(int) ((arrived[i] - least) * scale)]++;
        sorted[place] = events[i];
        times[place] = arrived[i];
      }
      mend(sorted, times, first, first + kept);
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

  /** Finds the index at which the events of each slot are to begin. */
  private void findStarts(int count, double least, double scale, int first) {
    int last = SLOTS_PER_EVENT * count;
    int[] next = starts;
    Arrays.fill(next, 0, last + 2, 0);
    for (int i = 0; i < count; i++) {
      next[(int) ((arrived[i] - least) * scale) + 1]++;
    }
    for (int slot = 0, sum = first; slot <= last; slot++) {
      sum += next[slot];
      next[slot] = sum;
    }
  }

  private static void mend(@Nullable Position[] sorted, double[] times, int first, int end) {
    long moves = (long) MOST_MOVES * (end - first);
    for (int i = first + 1; i < end; i++) {
      double time = times[i];
      if (time > times[i - 1]) {
        continue;
      }
      Position event = requireNonNull(sorted[i]);
      int hole = i;
      for (; hole > first && event.isBefore(requireNonNull(sorted[hole - 1])); hole--) {
        sorted[hole] = sorted[hole - 1];
        times[hole] = times[hole - 1];
      }
      sorted[hole] = event;
      times[hole] = time;
      moves -= i - hole;
      if (moves < 0) {
        Arrays.sort(sorted, first, end, Position::compare);
        for (int each = first; each < end; each++) {
          times[each] = requireNonNull(sorted[each]).time();
        }
        return;
      }
    }
  }
}
