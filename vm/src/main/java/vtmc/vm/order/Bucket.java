package vtmc.vm.order;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Events in no order: the first {@link #size} of an array, whose other elements mean nothing. */
final class Bucket {
  Position[] events;
  int size;

  Bucket(int room) {
    this(new Position[room], 0);
  }

  Bucket(Position[] events, int size) {
    this.events = events;
    this.size = size;
  }

  /** Adds a stretch of an array of events. */
  void addAll(@Nullable Position[] source, int from, int count) {
    if (size + count > events.length) {
      events = Arrays.copyOf(events, 2 * size + count);
    }
    System.arraycopy(source, from, events, size, count);
    size += count;
  }
}
