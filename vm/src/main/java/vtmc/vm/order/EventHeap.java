package vtmc.vm.order;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/** A binary heap of events. */
@Contended
final class EventHeap {
  private @Nullable Position[] events = new Position[16];
  private int size;

  int size() {
    return size;
  }

  void add(Position event) {
    if (size == events.length) {
      events = Arrays.copyOf(events, 2 * size);
    }
    int hole = size++;
    while (hole > 0 && event.isBefore(at((hole - 1) >> 1))) {
      events[hole] = events[(hole - 1) >> 1];
      hole = (hole - 1) >> 1;
    }
    events[hole] = event;
  }

  /** The earliest event that is not cancelled. */
  @Nullable Position peek() {
    while (size > 0 && at(0).isCancelled()) {
      removeFirst();
    }
    return events[0];
  }

  void removeFirst() {
    Position event = at(--size);
    events[size] = null;
    if (size > 0) {
      sink(event, 0);
    }
  }

  private void sink(Position event, int from) {
    int hole = from;
    for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && at(child + 1).isBefore(at(child))) {
        child++;
      }
      if (!at(child).isBefore(event)) {
        break;
      }
      events[hole] = events[child];
      hole = child;
    }
    events[hole] = event;
  }

  void dropCancelled() {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (!at(i).isCancelled()) {
        events[kept++] = events[i];
      }
    }
    if (kept < size) {
      Arrays.fill(events, kept, size, null);
      size = kept;
      for (int i = kept / 2 - 1; i >= 0; i--) {
        sink(at(i), i);
      }
    }
  }

  void drainTo(Bucket all) {
    all.addAll(events, 0, size);
    Arrays.fill(events, 0, size, null);
    size = 0;
  }

  private Position at(int index) {
    return requireNonNull(events[index]);
  }
}
