package vtmc.vm.kernel;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.VersionedObject;

/** Counts one worker's part of the {@link Blame}. */
final class BlameCounter {
  /** It keeps its objects alive, so with more than this it forgets those that were seen least. */
  private static final int MOST_OBJECTS = 1 << 11;

  private final IdentityHashMap<VersionedObject, long[]> rollbacks = new IdentityHashMap<>();
  private final Map<Object, Long> waits = new HashMap<>();
  private long waitsForOldest;
  private long runsAlone;

  /** Counts a rollback, which a conflict on an object may have caused. */
  void rolledBack(@Nullable VersionedObject object) {
    if (object == null) {
      return;
    }
    object.blame();
    if (rollbacks.size() > MOST_OBJECTS) {
      for (long least = 1; rollbacks.size() > MOST_OBJECTS / 2; least *= 2) {
        long dropped = least;
        rollbacks.values().removeIf(count -> count[0] <= dropped);
      }
    }
    rollbacks.computeIfAbsent(object, _ -> new long[1])[0]++;
  }

  /** Counts an execution that has had to wait until it was the oldest. */
  void waited(Execution execution) {
    waitsForOldest++;
    runsAlone += execution.alone ? 1 : 0;
    waits.merge(execution.task.kind(), 1L, Long::sum);
  }

  long waitsForOldest() {
    return waitsForOldest;
  }

  long runsAlone() {
    return runsAlone;
  }

  void addTo(Blame sums) {
    rollbacks.forEach((object, count) -> sums.rollbacks().merge(object, count[0], Long::sum));
    waits.forEach((kind, count) -> sums.waits().merge(kind, count, Long::sum));
  }
}
