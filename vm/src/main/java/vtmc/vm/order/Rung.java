package vtmc.vm.order;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A row of unsorted buckets for equal stretches of time, which are taken in turn. The last has no
 * end, and holds all later events.
 *
 * <p>A bucket is an array of about the square root of the rung's events. So the buckets' ends stay
 * in the processor's cache, and the front fetches a whole bucket's events with loads that overlap.
 */
final class Rung {
  private static final int SMALLEST_BUCKET = 12;
  private static final int SAMPLES = 16;

  /** A rung is this many times as long as its first events need, so that few go to its end. */
  private static final int STRETCH = 4;

  private static final Position[] NO_EVENTS = {};

  /** A time belongs in the bucket {@code (time - origin) * scale}. */
  private final double origin;

  private final double scale;
  private final int last;

  /** The room that a bucket starts with. */
  private final int room;

  private final Position[][] buckets;
  private final int[] sizes;

  /** The first bucket that has not been taken. */
  private int next;

  private Rung(double origin, double span, int events) {
    int size = bucketSize(events);
    int filled = events / size + 1;
    this.origin = origin;
    scale = span > 0 ? Math.min(filled / span, Double.MAX_VALUE) : Double.MAX_VALUE;
    last = span > 0 ? STRETCH * filled : 1;
    room = 2 * size;
    buckets = new Position[last + 1][];
    Arrays.fill(buckets, NO_EVENTS);
    sizes = new int[last + 1];
  }

  /** How many of so many events are to share a bucket at first. */
  static int bucketSize(int events) {
    return Math.max(SMALLEST_BUCKET, (int) Math.sqrt(events));
  }

  /**
   * Makes a rung that holds these events, of which there is at least one.
   *
   * @param coarsest whether it is wanted for later events even if these all have one time. If not,
   *     the result is then null, since no rung could part them.
   */
  static @Nullable Rung over(Bucket bucket, boolean coarsest) {
    Position[] events = bucket.events;
    int count = bucket.size;
    double earliest = Double.MAX_VALUE;
    double latest = 0;
    for (int i = 0; i < count; i++) {
      double time = events[i].time();
      earliest = time < earliest ? time : earliest;
      latest = time > latest ? time : latest;
    }
    if (earliest == latest && !coarsest) {
      return null;
    }
    Rung rung = new Rung(earliest, span(events, count, earliest), count);
    for (int i = 0; i < count; i++) {
      rung.offer(events[i]);
    }
    return rung;
  }

  /** A time that covers most events, or at least a quarter if the early ones are dense. */
  private static double span(Position[] events, int count, double earliest) {
    double[] sample = new double[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      double delay = events[(int) ((long) i * count / SAMPLES)].time() - earliest;
      int hole = i;
      for (; hole > 0 && sample[hole - 1] > delay; hole--) {
        sample[hole] = sample[hole - 1];
      }
      sample[hole] = delay;
    }
    double most = sample[SAMPLES * 3 / 4];
    double quarter = sample[SAMPLES / 4];
    return quarter > 0 ? Math.min(most, 8 * quarter) : most;
  }

  /** Adds an event, or gives false if it belongs before the next bucket. */
  boolean offer(Position event) {
    double place = (event.time() - origin) * scale;
    if (place < next) {
      return false;
    }
    int index = place < last ? (int) place : last;
    Position[] bucket = buckets[index];
    int size = sizes[index];
    if (size == bucket.length) {
      bucket = grow(index);
    }
    bucket[size] = event;
    sizes[index] = size + 1;
    return true;
  }

  private Position[] grow(int index) {
    Position[] old = buckets[index];
    Position[] bucket = new Position[Math.max(room, 2 * old.length)];
    System.arraycopy(old, 0, bucket, 0, old.length);
    buckets[index] = bucket;
    return bucket;
  }

  /** Takes the next bucket that has events, or else the last. */
  Bucket takeNext() {
    while (next < last && sizes[next] == 0) {
      next++;
    }
    Bucket bucket = new Bucket(buckets[next], sizes[next]);
    buckets[next++] = NO_EVENTS;
    return bucket;
  }

  /** Whether the last bucket has been taken, after which the rung must not be used. */
  boolean isUsedUp() {
    return next > last;
  }

  /** Takes all the buckets that are left. */
  void drainTo(Bucket all) {
    for (; next <= last; next++) {
      all.addAll(buckets[next], 0, sizes[next]);
    }
  }
}
