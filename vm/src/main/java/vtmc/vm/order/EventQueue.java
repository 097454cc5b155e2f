package vtmc.vm.order;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/**
 * Pending events in order, for one thread.
 *
 * <p>Time is cut into a {@link Front} that is kept in exact order, a calendar of unsorted buckets,
 * and an unsorted far future. When the calendar is used up, a new one is laid over the far future
 * with its width taken from a sample. The usual cost is constant, and whatever the calendar fits
 * badly falls to the front's heap, so the worst is logarithmic. An event may be earlier than those
 * already taken.
 *
 * <p>A bucket is an array of about the square root of all events. So the buckets' ends stay in the
 * processor's cache, and the front fetches a whole bucket's events with loads that overlap.
 *
 * @param <E> the kind of event
 */
@Contended
public final class EventQueue<E extends Position> {
  /** Up to this many events, the front alone is faster than a calendar. */
  private static final int FEW = 24;

  private static final int CROWDED_HEAP = 48;
  private static final int SAMPLES = 32;
  private static final int SWEEP_SLACK = 1024;

  /** A calendar is this many times as long as its first events need, so that few go far. */
  private static final int STRETCH = 4;

  private static final Position[] NO_EVENTS = {};

  private final Predicate<E> obsolete;
  private final Front front = new Front();
  private final double[] sample = new double[SAMPLES];
  private final Pile<Position> far = new Pile<>();
  private final Pile<Position> spare = new Pile<>();
  private Position[][] buckets = new Position[0][];
  private int[] sizes = new int[0];

  /** The room that a bucket starts with. */
  private int room;

  /** A time belongs at {@code (time - origin) * scale}: before {@code next} is the front. */
  private double origin;

  private double scale;
  private int next;
  private int limit;

  /** Events held when the calendar was laid, and how many have come and gone since. */
  private int laid;

  private long added;
  private long removed;

  /**
   * Makes an empty queue.
   *
   * @param obsolete tells events that will never do anything. They are dropped now and then, so
   *     that those of a far future do not pile up.
   */
  public EventQueue(Predicate<E> obsolete) {
    this.obsolete = obsolete;
  }

  public void add(E event) {
    place(event);
    added++;
    boolean crowded = front.heapSize() > CROWDED_HEAP && added > laid;
    if (crowded || added - removed > laid + SWEEP_SLACK) {
      spill();
      layCalendar();
    }
  }

  private void place(Position event) {
    double index = (event.time() - origin) * scale;
    if (index < next) {
      front.add(event);
    } else if (index < limit) {
      append((int) index, event);
    } else {
      far.add(event);
    }
  }

  private void append(int index, Position event) {
    Position[] bucket = buckets[index];
    int size = sizes[index];
    if (size == bucket.length) {
      bucket = Arrays.copyOf(bucket, Math.max(room, 2 * size));
      buckets[index] = bucket;
    }
    bucket[size] = event;
    sizes[index] = size + 1;
  }

  /** The earliest event that is not cancelled, or null if there is none. */
  public @Nullable E peek() {
    Position first = front.peek();
    while (first == null && refill()) {
      first = front.peek();
    }
    return first == null ? null : own(first);
  }

  /** Removes the event that {@link #peek} has just given. */
  public void remove(E event) {
    front.remove(event);
    removed++;
  }

  /** Must be called between the cancellation of an event in this queue and the next commit. */
  public void dropCancelled() {
    front.dropCancelled();
  }

  private boolean refill() {
    while (next < limit) {
      int index = next++;
      if (sizes[index] > 0) {
        front.load(buckets[index], sizes[index]);
        empty(index);
        return true;
      }
    }
    if (far.isEmpty()) {
      return false;
    }
    layCalendar();
    return true;
  }

  /** About how many events it holds. Any thread may ask. */
  public long size() {
    return laid + added - removed;
  }

  /** Empties the queue, and gives its events that are still to run, in no order. */
  public List<E> drain() {
    spill();
    List<E> events = new ArrayList<>(far.size());
    for (Position event : far) {
      if (isWanted(event)) {
        events.add(own(event));
      }
    }
    far.clear();
    origin = 0;
    scale = 0;
    next = 0;
    limit = 0;
    laid = 0;
    added = 0;
    removed = 0;
    return events;
  }

  // Only `add` lets events in. A checked cast costs a few percent of a small event.
  @SuppressWarnings("unchecked")
  private E own(Position event) {
    return (E) event;
  }

  private boolean isWanted(Position event) {
    return !event.isCancelled() && !obsolete.test(own(event));
  }

  /** Moves every event to the far future. */
  private void spill() {
    front.drainTo(far::add);
    for (; next < limit; next++) {
      far.addAll(Arrays.asList(buckets[next]).subList(0, sizes[next]));
      empty(next);
    }
  }

  private void empty(int index) {
    buckets[index] = NO_EVENTS;
    sizes[index] = 0;
  }

  private void layCalendar() {
    List<Position> events = spare;
    double earliest = Double.MAX_VALUE;
    for (Position event : far) {
      if (isWanted(event)) {
        events.add(event);
        earliest = Math.min(earliest, event.time());
      }
    }
    far.clear();
    laid = events.size();
    added = 0;
    removed = 0;
    origin = earliest;
    if (laid <= FEW) {
      scale = 0;
      next = 1;
      limit = 1;
    } else {
      next = 0;
      fit(events);
    }
    for (Position event : events) {
      place(event);
    }
    events.clear();
  }

  /** Sizes the calendar to cover most events, or at least a quarter if the early ones are dense. */
  private void fit(List<Position> events) {
    for (int i = 0; i < SAMPLES; i++) {
      sample[i] = events.get((int) ((long) i * laid / SAMPLES)).time();
    }
    Arrays.sort(sample);
    double span = sample[SAMPLES * 7 / 8] - origin;
    double quarter = sample[SAMPLES / 4] - origin;
    if (quarter > 0) {
      span = Math.min(span, 8 * quarter);
    }
    int root = (int) Math.sqrt(laid);
    room = 2 * root;
    limit = span > 0 ? STRETCH * root : 1;
    scale = span > 0 ? Math.min(root / span, Double.MAX_VALUE) : Double.MAX_VALUE;
    if (buckets.length < limit) {
      buckets = new Position[limit + limit / 2][];
      Arrays.fill(buckets, NO_EVENTS);
      sizes = new int[buckets.length];
    }
  }
}
