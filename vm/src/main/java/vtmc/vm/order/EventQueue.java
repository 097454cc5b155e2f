package vtmc.vm.order;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/**
 * Pending events in order, for one thread: a ladder queue.
 *
 * <p>The earliest events are in a {@link NearFuture}, in exact order, and a few dozen need nothing
 * else. Later ones lie unsorted in the buckets of a {@link Rung}. When the front is empty it takes
 * the next bucket. A bucket that is too full for that, or a front that gets many latecomers, is
 * spread over a finer rung instead. So delays of minutes and of days each find buckets of their own
 * scale, and an event is moved about once for each rung.
 *
 * <p>The usual cost is constant. Whatever the rungs fit badly falls to the front's heap, so the
 * worst is logarithmic. An event may be earlier than those already taken.
 *
 * @param <E> the kind of event
 */
@Contended
public final class EventQueue<E extends Position> {
  /** Up to this many events, the front alone is faster than a rung. */
  private static final int FEW = 24;

  private static final int LEAST_FULL_BUCKET = 80;
  private static final int MOST_RUNGS = 6;
  private static final int SWEEP_SLACK = 1024;

  private final Predicate<E> obsolete;
  private final NearFuture front = new NearFuture();

  /**
   * The coarsest comes first. Each of the others holds what is before the last one's next bucket.
   */
  private final @Nullable Rung[] rungs = new Rung[MOST_RUNGS];

  private int depth;

  /** A bucket of more events than this gets a rung. */
  private int fullBucket;

  /** It still counts the cancelled events that were dropped since the last sweep. */
  private int size;

  private int sweepAbove = SWEEP_SLACK;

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
    if ((depth == 0 || !addToRung(event)) && !front.add(event)) {
      relieveFront();
    }
    if (++size > sweepAbove) {
      rebuild(takeAll());
    }
  }

  private boolean addToRung(Position event) {
    for (int level = 0; level < depth; level++) {
      if (rung(level).offer(event)) {
        return true;
      }
    }
    return false;
  }

  /** The earliest event that is not cancelled, or null if there is none. */
  public @Nullable E peek() {
    Position first = front.peek();
    if (first == null) {
      first = refill();
    }
    return first == null ? null : own(first);
  }

  /** Removes the event that {@link #peek} has just given. */
  public void remove(E event) {
    front.remove(event);
    size--;
  }

  /** Must be called between the cancellation of an event in this queue and the next commit. */
  public void dropCancelled() {
    front.dropCancelled();
  }

  /** About how many events it holds. Any thread may ask. */
  public long size() {
    return size;
  }

  /** Empties the queue, and gives its events that are still to run, in no order. */
  public List<E> drain() {
    Bucket all = takeAll();
    dropUnwanted(all);
    List<E> events = new ArrayList<>(all.size);
    for (int i = 0; i < all.size; i++) {
      events.add(own(all.events[i]));
    }
    size = 0;
    sweepAbove = SWEEP_SLACK;
    return events;
  }

  /** Fills the empty front, and gives its first event. */
  private @Nullable Position refill() {
    Position first = null;
    while (first == null && depth > 0) {
      Rung finest = rung(depth - 1);
      Bucket bucket = finest.takeNext();
      if (!finest.isUsedUp()) {
        settle(bucket, fullBucket);
      } else {
        rungs[--depth] = null;
        if (depth == 0) {
          rebuild(bucket);
        } else {
          settle(bucket, FEW);
        }
      }
      first = front.peek();
    }
    return first;
  }

  /** Puts the earliest events into the empty front, or on a new rung if they are over so many. */
  private void settle(Bucket events, int most) {
    Rung finer = events.size > most && depth < MOST_RUNGS ? Rung.over(events, depth == 0) : null;
    if (finer == null) {
      front.load(events);
    } else {
      rungs[depth++] = finer;
    }
  }

  /** The buckets to come are likely to crowd the front too, so smaller ones will get a rung. */
  private void relieveFront() {
    if (depth < MOST_RUNGS) {
      Bucket events = new Bucket(front.size());
      front.drainTo(events);
      fullBucket = Math.max(LEAST_FULL_BUCKET, Math.min(fullBucket, events.size / 2));
      settle(events, 0);
    }
  }

  /** Begins again with these events, which are all that the queue has. */
  private void rebuild(Bucket all) {
    dropUnwanted(all);
    size = all.size;
    sweepAbove = 2 * size + SWEEP_SLACK;
    fullBucket = Math.max(LEAST_FULL_BUCKET, 4 * Rung.bucketSize(size));
    settle(all, FEW);
  }

  private Bucket takeAll() {
    Bucket all = new Bucket(size);
    front.drainTo(all);
    for (; depth > 0; depth--) {
      rung(depth - 1).drainTo(all);
      rungs[depth - 1] = null;
    }
    return all;
  }

  private void dropUnwanted(Bucket bucket) {
    Position[] events = bucket.events;
    int kept = 0;
    for (int i = 0; i < bucket.size; i++) {
      Position event = events[i];
      if (!event.isCancelled() && !obsolete.test(own(event))) {
        events[kept++] = event;
      }
    }
    bucket.size = kept;
  }

  private Rung rung(int level) {
    return requireNonNull(rungs[level]);
  }

  // Only `add` lets events in. A checked cast costs a few percent of a small event.
  @SuppressWarnings("unchecked")
  private E own(Position event) {
    return (E) event;
  }
}
