package vtmc.vm.order;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.Consumer;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/**
 * The earliest events of an {@link EventQueue}, in exact order: a sorted run, and a binary heap for
 * latecomers that do not belong at the end of the run.
 */
@Contended
final class Front {
  /** A latecomer is put into a run that is no longer than this, so that the heap stays empty. */
  private static final int SHORT_RUN = 8;

  private final Sorter sorter = new Sorter();
  private @Nullable Position[] run = new Position[64];
  private int start;
  private int end;
  private @Nullable Position[] heap = new Position[64];
  private int heapSize;

  int heapSize() {
    return heapSize;
  }

  /**
   * Makes the first {@code count} events of a bucket, which it may change, an empty front's run.
   */
  void load(Position[] bucket, int count) {
    if (count > run.length) {
      run = new Position[count + count / 2];
    }
    start = 0;
    end = sorter.sort(bucket, count, run);
  }

  void add(Position event) {
    if (start == end || (!inRun(end - 1).isCancelled() && inRun(end - 1).isBefore(event))) {
      append(event);
    } else if (start > 0 && end - start <= SHORT_RUN) {
      insert(event);
    } else {
      push(event);
    }
  }

  private void insert(Position event) {
    int hole = --start;
    for (; hole + 1 < end && mayPrecede(inRun(hole + 1), event); hole++) {
      run[hole] = run[hole + 1];
    }
    run[hole] = event;
  }

  private static boolean mayPrecede(Position queued, Position event) {
    return queued.isCancelled() || queued.isBefore(event);
  }

  private void append(Position event) {
    if (end == run.length) {
      int count = end - start;
      if (count > start) {
        run = Arrays.copyOfRange(run, start, start + 2 * end);
      } else {
        System.arraycopy(run, start, run, 0, count);
        Arrays.fill(run, start, end, null);
      }
      start = 0;
      end = count;
    }
    run[end++] = event;
  }

  private void push(Position event) {
    if (heapSize == heap.length) {
      heap = Arrays.copyOf(heap, 2 * heapSize);
    }
    int hole = heapSize++;
    while (hole > 0 && event.isBefore(inHeap((hole - 1) >> 1))) {
      heap[hole] = heap[(hole - 1) >> 1];
      hole = (hole - 1) >> 1;
    }
    heap[hole] = event;
  }

  /** The earliest event that is not cancelled. */
  @Nullable Position peek() {
    while (start < end && inRun(start).isCancelled()) {
      run[start++] = null;
    }
    Position first = start < end ? run[start] : null;
    while (heapSize > 0) {
      Position top = inHeap(0);
      if (!top.isCancelled()) {
        return first != null && first.isBefore(top) ? first : top;
      }
      pop();
    }
    return first;
  }

  /** Removes the event that {@link #peek} has just given. */
  void remove(Position event) {
    if (start < end && run[start] == event) {
      run[start++] = null;
    } else {
      pop();
    }
  }

  private void pop() {
    Position event = inHeap(--heapSize);
    heap[heapSize] = null;
    if (heapSize > 0) {
      sink(event, 0);
    }
  }

  private void sink(Position event, int from) {
    int hole = from;
    for (int child = 2 * hole + 1; child < heapSize; child = 2 * hole + 1) {
      if (child + 1 < heapSize && inHeap(child + 1).isBefore(inHeap(child))) {
        child++;
      }
      if (!inHeap(child).isBefore(event)) {
        break;
      }
      heap[hole] = heap[child];
      hole = child;
    }
    heap[hole] = event;
  }

  /** Takes cancelled events out of the heap. Those in the run are skipped and never compared. */
  void dropCancelled() {
    int kept = 0;
    for (int i = 0; i < heapSize; i++) {
      if (!inHeap(i).isCancelled()) {
        heap[kept++] = heap[i];
      }
    }
    if (kept < heapSize) {
      Arrays.fill(heap, kept, heapSize, null);
      heapSize = kept;
      for (int i = kept / 2 - 1; i >= 0; i--) {
        sink(inHeap(i), i);
      }
    }
  }

  void drainTo(Consumer<Position> sink) {
    for (; start < end; start++) {
      sink.accept(inRun(start));
      run[start] = null;
    }
    for (int i = 0; i < heapSize; i++) {
      sink.accept(inHeap(i));
      heap[i] = null;
    }
    heapSize = 0;
  }

  private Position inRun(int index) {
    return requireNonNull(run[index]);
  }

  private Position inHeap(int index) {
    return requireNonNull(heap[index]);
  }
}
