package vtmc.vm.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import jdk.internal.vm.annotation.Contended;

/**
 * Deals with the children of one worker's undone executions.
 *
 * <p>Under lazy cancellation they are spared: they go on running, and wait with the undone
 * execution for whoever comes first. That is either the task's next execution, which inherits them,
 * or the worker that cancels the task. A spared child is later than its pending parent, so it
 * cannot commit.
 */
@Contended
public final class Canceller {
  private final boolean lazy;
  private final Deque<Task> condemned = new ArrayDeque<>();

  /** Undone executions that may still have spared children. */
  private final List<Execution> sparing = new ArrayList<>();

  private long cancellations;

  Canceller(SpeculationPolicy.Cancellation cancellation) {
    lazy = cancellation == SpeculationPolicy.Cancellation.LAZY;
  }

  long cancellations() {
    return cancellations;
  }

  /** Cancels or spares the children of an execution that is being undone, and lets go of them. */
  void disown(Execution execution) {
    if (lazy && execution.children.length > 0 && !execution.sparesNothing) {
      // This spares and then reads the flag. A canceller does the opposite.
      execution.spare();
      if (execution.task.isCancelled()) {
        cancelAll(execution.takeSpared());
      } else {
        sparing.add(execution);
      }
    } else {
      cancelAll(execution.children);
      execution.release();
    }
  }

  /** Cancels every child that is still spared. */
  void cancelSpared() {
    sparing.forEach(execution -> cancelAll(execution.takeSpared()));
    sparing.clear();
  }

  /** Forgets the executions whose spared children have been taken. */
  void prune() {
    if (!sparing.isEmpty()) {
      sparing.removeIf(execution -> !execution.hasSpared());
    }
  }

  private void cancelAll(Task[] tasks) {
    for (Task task : tasks) {
      cancel(task);
    }
  }

  /** Cancels a task, and all that hang from it as spared children, however long their chain. */
  public void cancel(Task first) {
    for (Task task = first; task != null; task = condemned.poll()) {
      cancellations++;
      task.cancel();
      Execution execution = task.execution;
      if (execution != null) {
        execution.doom();
        Collections.addAll(condemned, execution.takeSpared());
      }
    }
  }
}
