package vtmc.vm.kernel;

import java.util.ArrayList;
import java.util.List;

/**
 * One worker's new tasks for other workers. They go in batches, because passing a cache line to
 * another core costs more than a small task.
 */
final class Outbox {
  private final List<Mailbox> mailboxes;
  private final List<List<Task>> batches = new ArrayList<>();
  private boolean empty = true;

  Outbox(List<Mailbox> mailboxes) {
    this.mailboxes = mailboxes;
    for (int i = 0; i < mailboxes.size(); i++) {
      batches.add(new ArrayList<>());
    }
  }

  void add(int worker, Task task) {
    batches.get(worker).add(task);
    empty = false;
  }

  void send() {
    if (empty) {
      return;
    }
    empty = true;
    for (int worker = 0; worker < batches.size(); worker++) {
      List<Task> batch = batches.get(worker);
      if (!batch.isEmpty()) {
        mailboxes.get(worker).post(batch.toArray(Attempt.NO_TASKS));
        batch.clear();
      }
    }
  }
}
