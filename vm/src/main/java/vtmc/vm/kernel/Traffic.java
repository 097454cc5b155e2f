package vtmc.vm.kernel;

import jdk.internal.vm.annotation.Contended;
import vtmc.vm.memory.Located;

/** A sample of what one worker commits: each block's work, and which block schedules for which. */
@Contended
final class Traffic {
  final long[] work;

  /** The part of that work which tasks with no entity did. */
  final long[] roamingWork;

  /** The part that entities with an anchor did. */
  final long[] anchoredWork;

  /** For each of the first messages between two blocks, one in each half. */
  final int[] messages;

  /** How many there were, of which some may have found no room. */
  long sent;

  Traffic(int blocks, int room) {
    work = new long[blocks];
    roamingWork = new long[blocks];
    anchoredWork = new long[blocks];
    messages = new int[room];
  }

  void note(Execution execution) {
    int block = execution.task.block;
    work[block] += execution.work;
    roamingWork[block] += execution.task.has(Task.ROAMS) ? execution.work : 0;
    Located home = execution.task.location();
    anchoredWork[block] += home != null && home.anchor() != null ? execution.work : 0;
    for (Task child : execution.children) {
      if (child.block != block && sent++ < messages.length) {
        messages[(int) sent - 1] = block << Short.SIZE | child.block;
      }
    }
  }

  int recorded() {
    return (int) Math.min(sent, messages.length);
  }
}
