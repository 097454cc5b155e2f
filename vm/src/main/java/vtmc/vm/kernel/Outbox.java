package vtmc.vm.kernel;

import java.util.List;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import vtmc.vm.order.PaddedList;

/**
 * One worker's new tasks for other workers. They go in batches, because passing a cache line to
 * another core costs more than a small task.
 */
@Contended
final class Outbox {
  @Contended
  private static final class Batch {
    final Mailbox mailbox;
    final PaddedList<Task> tasks = new PaddedList<>();

    Batch(Mailbox mailbox) {
      this.mailbox = mailbox;
    }
  }

  private final List<Mailbox> mailboxes;
  private final @Nullable Batch[] batches;
  private final PaddedList<Batch> filled = new PaddedList<>();

  Outbox(List<Mailbox> mailboxes) {
    this.mailboxes = mailboxes;
    this.batches = new Batch[mailboxes.size()];
  }

  void add(int worker, Task task) {
    Batch batch = batches[worker];
    if (batch == null) {
      batch = new Batch(mailboxes.get(worker));
      batches[worker] = batch;
    }
    if (batch.tasks.isEmpty()) {
      filled.add(batch);
    }
    batch.tasks.add(task);
  }

  void send() {
    while (!filled.isEmpty()) {
      Batch batch = filled.removeLast();
      batch.mailbox.post(batch.tasks.toArray(Execution.NO_TASKS));
      batch.tasks.clear();
    }
  }
}
