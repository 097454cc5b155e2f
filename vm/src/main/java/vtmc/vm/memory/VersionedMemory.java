package vtmc.vm.memory;

import org.jspecify.annotations.Nullable;

/** One processor's way into a memory that keeps versions, with the kernel's operations on it. */
public interface VersionedMemory extends Memory {
  /** Makes the reads and writes that follow this execution's, at its virtual time. */
  void begin(Accessor accessor);

  /** Comes when the code of the execution that was begun has ended. */
  default void end() {}

  /**
   * Does what other workers are waiting for. It comes between tasks, in long ones, and in waits.
   */
  default void serve() {}

  /**
   * Comes after a round has committed this worker's executions.
   *
   * @param latest the last of its finished executions that are still live
   * @param bytes about how much memory those hold
   */
  default void forgetCommitted(@Nullable Accessor latest, long bytes) {}

  /** Undoes the writes of a doomed execution, which dooms all who have seen them. */
  void retract(Accessor accessor);

  /**
   * Collects the fossils of an execution that GVT has passed. Other processors may be doing the
   * same, or in a rolling round may be running tasks.
   */
  void commit(Accessor accessor);

  /** Whether a word that never falls is known to be greater than this value at GVT. */
  boolean hasPassed(SlotObject object, int slot, long value);

  /** How many reads were served from below the top of a version stack. */
  long oldReads();
}
