package vtmc.vm.machine.host;

import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Task;

/** One protocol's rules, for one run. */
interface Synchronizer {
  /** Whether the first event of a station may start. */
  boolean allows(Station station, Task task);

  /** Whether no straggler can come before an event that it allows. */
  boolean isSafe(Task task);

  /** What it has cost to find that out. */
  default long checkCycles(Station station) {
    return 0;
  }

  /** Sends an event to another station. */
  void send(Task parent, Task child, Station from, Station to);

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
