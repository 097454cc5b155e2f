package vtmc.vm.memory;

import org.jspecify.annotations.Nullable;

/** State near which tasks should run. It changes speed only, never a result. */
public interface Located {
  /** From 0 up to but not including 1. What has close affinities starts on one worker. */
  double affinity();

  /** What made it or holds it, and has no anchor itself. It starts beside that. */
  default @Nullable Located anchor() {
    return null;
  }

  /** How many there are of its kind. One that all tasks use says nothing of where they belong. */
  long peers();
}
