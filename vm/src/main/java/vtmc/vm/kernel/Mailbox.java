package vtmc.vm.kernel;

import java.util.concurrent.atomic.AtomicReferenceArray;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/** What other workers leave for one worker: new tasks, and its executions that they have doomed. */
@Contended
final class Mailbox {
  /** A batch of tasks in a stack of batches. */
  static final class Parcel {
    final Task[] tasks;
    final @Nullable Parcel next;

    Parcel(Task[] tasks, @Nullable Parcel next) {
      this.tasks = tasks;
      this.next = next;
    }
  }

  /** The heads of the two stacks lie in the middle of an array, on a cache line of their own. */
  private static final int PARCELS = 32;

  private static final int DOOMED = PARCELS + 1;

  private final AtomicReferenceArray<@Nullable Object> heads =
      new AtomicReferenceArray<>(2 * DOOMED);

  private final Runnable bell;

  /** Is told why the worker's executions are doomed. */
  final @Nullable Observer observer;

  /** Makes a mailbox that runs {@code bell} after each posting, on the poster's thread. */
  Mailbox(Runnable bell, @Nullable Observer observer) {
    this.observer = observer;
    this.bell = bell;
  }

  void post(Task[] tasks) {
    Parcel head;
    do {
      head = (Parcel) heads.get(PARCELS);
    } while (!heads.compareAndSet(PARCELS, head, new Parcel(tasks, head)));
    bell.run();
  }

  void post(Execution doomed) {
    Execution head;
    do {
      head = (Execution) heads.get(DOOMED);
      doomed.nextDoomed = head;
    } while (!heads.compareAndSet(DOOMED, head, doomed));
    bell.run();
  }

  boolean isEmpty() {
    return heads.get(PARCELS) == null && heads.get(DOOMED) == null;
  }

  @Nullable Parcel takeParcels() {
    return (Parcel) take(PARCELS);
  }

  @Nullable Execution takeDoomed() {
    return (Execution) take(DOOMED);
  }

  private @Nullable Object take(int stack) {
    return heads.get(stack) == null ? null : heads.getAndSet(stack, null);
  }
}
