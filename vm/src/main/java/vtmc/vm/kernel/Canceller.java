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
 * <p>Under lazy cancellation they are spared: they go on running, and wait with the undone attempt
 * for whoever comes first. That is either the task's next execution, which inherits them, or the
 * worker that cancels the task. A spared child is later than its pending parent, so it cannot
 * commit.
 */
@Contended
final class Canceller {
  private final boolean lazy;
  private final Deque<Task> condemned = new ArrayDeque<>();

  /** Undone attempts that may still have spared children. */
  private final List<Attempt> sparing = new ArrayList<>();

  private long cancellations;

  Canceller(Policy.Cancellation cancellation) {
    lazy = cancellation == Policy.Cancellation.LAZY;
  }

  long cancellations() {
    return cancellations;
  }

  /** Cancels or spares the children of an attempt that is being undone, and lets go of them. */
  void disown(Attempt attempt) {
    if (lazy && attempt.children.length > 0 && !attempt.sparesNothing) {
      // This spares and then reads the flag. A canceller does the opposite.
      attempt.spare();
      if (attempt.task.isCancelled()) {
        cancelAll(attempt.takeSpared());
      } else {
        sparing.add(attempt);
      }
    } else {
      cancelAll(attempt.children);
      attempt.release();
    }
  }

  /** Cancels every child that is still spared. */
  void cancelSpared() {
    sparing.forEach(attempt -> cancelAll(attempt.takeSpared()));
    sparing.clear();
  }

  /** Forgets the attempts whose spared children have been taken. */
  void prune() {
    if (!sparing.isEmpty()) {
      sparing.removeIf(attempt -> !attempt.hasSpared());
    }
  }

  private void cancelAll(Task[] tasks) {
    for (Task task : tasks) {
      cancel(task);
    }
  }

  /** Cancels a task, and all that hang from it as spared children, however long their chain. */
  void cancel(Task first) {
    for (Task task = first; task != null; task = condemned.poll()) {
      cancellations++;
      task.cancel();
      Attempt attempt = task.attempt;
      if (attempt != null) {
        attempt.doom();
        Collections.addAll(condemned, attempt.takeSpared());
      }
    }
  }
}
