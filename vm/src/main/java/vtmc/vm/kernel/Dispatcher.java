package vtmc.vm.kernel;

import java.util.List;
import jdk.internal.vm.annotation.Contended;
import vtmc.vm.memory.OwnedAccess;
import vtmc.vm.memory.SlotObject;

/** Takes the tasks that one worker schedules or rolls back to the queues in which they belong. */
@Contended
final class Dispatcher {
  private final int id;
  private final PendingTasks pending;
  private final Outbox outbox;
  private final Canceller canceller;
  private final OwnedAccess owned;

  /** Whether a child that stays in its own queue is cancelled only when it undoes the parent. */
  private final boolean cancelsAtHome;

  private long kept;
  private long sent;

  Dispatcher(
      int id,
      PendingTasks pending,
      List<Mailbox> mailboxes,
      Canceller canceller,
      OwnedAccess owned,
      boolean cancelsAtHome) {
    this.id = id;
    this.pending = pending;
    this.outbox = new Outbox(mailboxes);
    this.canceller = canceller;
    this.owned = owned;
    this.cancelsAtHome = cancelsAtHome;
  }

  /**
   * Queues an execution's new children, and cancels the inherited ones that it has not repeated.
   */
  void dispatch(Execution execution, Task[] children) {
    Task[] inherited = execution.children;
    for (int i = 0; i < inherited.length; i++) {
      if (i < children.length && children[i] == inherited[i]) {
        kept++;
      } else {
        canceller.cancel(inherited[i]);
      }
    }
    pending.prepare(execution.task, children);
    for (int i = 0; i < children.length; i++) {
      if (!execution.hasInherited(i, children[i])) {
        enqueue(execution.task, children[i]);
      }
    }
    execution.children = children;
  }

  private void enqueue(Task parent, Task child) {
    int home = pending.destination(id, child);
    if (home == id) {
      child.set(Task.STAYS_WITH_PARENT, cancelsAtHome);
      pending.addChild(id, parent, child);
    } else {
      sent++;
      SlotObject handle = child.handle();
      if (handle != null) {
        owned.disown(handle);
      }
      outbox.add(home, child);
    }
  }

  /** Queues a task that has been rolled back. One with no entity may have found another place. */
  void putBack(Task task) {
    int home = task.has(Task.ROAMS) ? pending.destination(id, task) : id;
    if (home == id) {
      takeIn(task);
    } else {
      task.set(Task.STAYS_WITH_PARENT, false);
      outbox.add(home, task);
      outbox.send();
    }
  }

  /** Adds a task to the worker's own queue. */
  void takeIn(Task task) {
    if (!task.isCancelled()) {
      pending.add(id, task);
    }
  }

  void send() {
    outbox.send();
  }

  /** As {@link EngineCounts#kept}. */
  long kept() {
    return kept;
  }

  /** How many new tasks it has had for other workers. */
  long sent() {
    return sent;
  }
}
