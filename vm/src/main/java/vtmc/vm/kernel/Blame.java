package vtmc.vm.kernel;

import java.util.Map;
import vtmc.vm.memory.VersionedObject;

/**
 * What held an optimistic engine back.
 *
 * @param rollbacks the objects that caused most of them, each with a count that is not too high
 * @param waits for each {@linkplain Task#kind kind} of task, how many waited to be the oldest
 */
public record Blame(Map<VersionedObject, Long> rollbacks, Map<Object, Long> waits) {
  public static final Blame NONE = new Blame(Map.of(), Map.of());
}
