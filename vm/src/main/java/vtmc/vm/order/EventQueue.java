package vtmc.vm.order;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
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
 * @param <E> the kind of event
 */
public final class EventQueue<E extends Position> {
  /** Up to this many events, the front alone is faster than a calendar. */
  private static final int FEW = 16;

  private static final int CROWDED_HEAP = 48;
  private static final int SAMPLES = 32;
  private static final int SWEEP_SLACK = 1024;

  private final Class<E> kind;
  private final Predicate<E> obsolete;
  private final Front front = new Front();
  private final double[] sample = new double[SAMPLES];
  private final List<Position> far = new ArrayList<>();
  private final List<Position> spare = new ArrayList<>();
  private @Nullable Position[] buckets = new Position[0];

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
  public EventQueue(Class<E> kind, Predicate<E> obsolete) {
    this.kind = kind;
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
      event.next = buckets[(int) index];
      buckets[(int) index] = event;
    } else {
      far.add(event);
    }
  }

  /** The earliest event that is not cancelled, or null if there is none. */
  public @Nullable E peek() {
    Position first = front.peek();
    while (first == null && refill()) {
      first = front.peek();
    }
    return kind.cast(first);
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
      Position chain = buckets[next];
      buckets[next++] = null;
      if (chain != null) {
        front.load(chain);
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
        events.add(kind.cast(event));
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

  private boolean isWanted(Position event) {
    return !event.isCancelled() && !obsolete.test(kind.cast(event));
  }

  /** Moves every event to the far future. */
  private void spill() {
    front.drainTo(far::add);
    for (; next < limit; next++) {
      Position event = buckets[next];
      buckets[next] = null;
      while (event != null) {
        Position following = event.next;
        event.next = null;
        far.add(event);
        event = following;
      }
    }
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
    limit = span > 0 ? laid : 1;
    scale = span > 0 ? Math.min((limit - 1) / span, Double.MAX_VALUE) : Double.MAX_VALUE;
    if (buckets.length < limit) {
      buckets = new Position[limit + limit / 2];
    }
  }
}
