package vtmc.vm.kernel;

import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.VersionedObject;

/** The objects on which one worker's executions were rolled back most often. */
final class Conflicts {
  /** It keeps its objects alive, so with more than this it forgets those that were seen least. */
  private static final int MOST = 1 << 11;

  private final IdentityHashMap<VersionedObject, long[]> counts = new IdentityHashMap<>();

  void count(@Nullable VersionedObject object) {
    if (object == null) {
      return;
    }
    object.blame();
    for (long least = 1;
        counts.size() > MOST / 2 && (least > 1 || counts.size() > MOST);
        least *= 2) {
      long dropped = least;
      counts.values().removeIf(count -> count[0] <= dropped);
    }
    counts.computeIfAbsent(object, _ -> new long[1])[0]++;
  }

  /** Adds its counts, none of which is too high, to others. */
  void addTo(Map<VersionedObject, Long> sums) {
    counts.forEach((object, count) -> sums.merge(object, count[0], Long::sum));
  }
}
