package vtmc.vm.order;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/**
 * The earliest events of an {@link EventQueue}, in exact order: a sorted run with room at both
 * ends, and a heap for latecomers that belong far from either end.
 *
 * <p>The run's times are in an array of their own, so only a tie looks at a queued event. A
 * cancelled event in the run is skipped and never compared.
 */
@Contended
final class NearFuture {
  /** A latecomer may push aside this many events of the run. */
  private static final int REACH = 16;

  /** Fewer events than this are sorted faster one by one. */
  private static final int WORTH_SORTING = 10;

  /** The front is crowded once the heap has been given this many events and an eighth of all. */
  private static final int CROWD = 8;

  private static final int LEAST_ROOM = 96;

  private final BucketSorter sorter = new BucketSorter();
  private final EventHeap heap = new EventHeap();
  private @Nullable Position[] run = new Position[LEAST_ROOM];
  private double[] times = new double[run.length];
  private int start = REACH;
  private int end = REACH;

  /** The events that have gone to the heap since it was last known to be empty. */
  private int pushed;

  int size() {
    return end - start + heap.size();
  }

  /** Fills an empty front with the events of a bucket, which it may change. */
  void load(Bucket bucket) {
    int count = bucket.size;
    if (count + 2 * REACH > run.length) {
      run = new Position[count + count / 2 + 2 * REACH];
      times = new double[run.length];
    }
    start = REACH;
    end = REACH;
    pushed = 0;
    if (count >= WORTH_SORTING) {
      end += sorter.sort(bucket, run, times, start);
      return;
    }
    for (int i = 0; i < count; i++) {
      Position event = bucket.events[i];
      if (!event.isCancelled()) {
        insertFromEnd(event, event.time());
      }
    }
  }

  /** Adds an event, and gives false if the front is now crowded. */
  boolean add(Position event) {
    if (start == 0 || end == run.length) {
      makeRoom();
    }
    double time = event.time();
    int count = end - start;
    if (count > 0 && time < times[start + Math.min(count >> 1, REACH)]) {
      insertFromStart(event, time);
    } else if (count <= 2 * REACH || time > times[end - REACH] || isBehind(event, end - 1)) {
      insertFromEnd(event, time);
    } else {
      return push(event);
    }
    return true;
  }

  /** Some event of the run must have a later time. */
  private void insertFromStart(Position event, double time) {
    @Nullable Position[] events = run;
    double[] keys = times;
    int next = start--;
    for (double key = keys[next];
        key < time || (key == time && !isAhead(event, next));
        key = keys[++next]) {
      events[next - 1] = events[next];
      keys[next - 1] = key;
    }
    events[next - 1] = event;
    keys[next - 1] = time;
  }

  private void insertFromEnd(Position event, double time) {
    @Nullable Position[] events = run;
    double[] keys = times;
    int hole = end++;
    for (int first = start; hole > first; hole--) {
      double key = keys[hole - 1];
      if (key < time || (key == time && isBehind(event, hole - 1))) {
        break;
      }
      events[hole] = events[hole - 1];
      keys[hole] = key;
    }
    events[hole] = event;
    keys[hole] = time;
  }

  private boolean isAhead(Position event, int index) {
    Position queued = inRun(index);
    return !queued.isCancelled() && event.isBefore(queued);
  }

  private boolean isBehind(Position event, int index) {
    Position queued = inRun(index);
    return !queued.isCancelled() && queued.isBefore(event);
  }

  /** A run that has only one time is never crowded, since no rung could part its events. */
  private boolean push(Position event) {
    heap.add(event);
    return ++pushed < CROWD + size() / 8 || times[start] == times[end - 1];
  }

  private void makeRoom() {
    int count = end - start;
    @Nullable Position[] oldRun = run;
    double[] oldTimes = times;
    int room = 2 * count + LEAST_ROOM;
    int first = (room - count) / 4;
    run = new Position[room];
    if (room > oldTimes.length) {
      times = new double[room];
    }
    System.arraycopy(oldRun, start, run, first, count);
    System.arraycopy(oldTimes, start, times, first, count);
    start = first;
    end = first + count;
  }

  /** The earliest event that is not cancelled. */
  @Nullable Position peek() {
    Position first = start < end ? run[start] : null;
    return first != null && pushed == 0 && !first.isCancelled() ? first : search();
  }

  private @Nullable Position search() {
    while (start < end && inRun(start).isCancelled()) {
      run[start++] = null;
    }
    Position first = start < end ? run[start] : null;
    Position top = heap.peek();
    if (top == null) {
      pushed = 0;
      return first;
    }
    return first != null && first.isBefore(top) ? first : top;
  }

  /** Removes the event that {@link #peek} has just given. */
  void remove(Position event) {
    if (start < end && run[start] == event) {
      run[start++] = null;
    } else {
      heap.removeFirst();
    }
  }

  /** Takes cancelled events out of the heap, which compares all that it holds. */
  void dropCancelled() {
    heap.dropCancelled();
  }

  void drainTo(Bucket all) {
    all.addAll(run, start, end - start);
    Arrays.fill(run, start, end, null);
    start = end;
    heap.drainTo(all);
    pushed = 0;
  }

  private Position inRun(int index) {
    return requireNonNull(run[index]);
  }
}
