package vtmc.vm.machine.host;

import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Task;

/** One protocol's rules, for one run. */
interface Synchronizer {
  /** Whether the first event of an input queue may start. */
  boolean allows(InputQueue inputQueue, Task task);

  /** Whether no straggler can come before an event that it allows. */
  boolean isSafe(Task task);

  /** What it has cost to find that out. */
  default long checkCycles(InputQueue inputQueue) {
    return 0;
  }

  /** Sends an event to another input queue. */
  void send(Task parent, Task child, InputQueue from, InputQueue to);

  /** Has a processor that may run nothing do what else it can, and gives the cycles of that. */
  default long whileIdle(int processor) {
    return 0;
  }

  /** If so, work is committed now and then as it goes on, at no cost. */
  boolean commitsInBackground();

  /** Whether its barrier also has to find the earliest event, which is given. */
  boolean needsReduction(@Nullable Task earliest);

  /** Goes on after a barrier, at which all before this task has committed. */
  void restart(Task oldest);
}
