package vtmc.vm.kernel;

import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import vtmc.vm.order.Position;

/**
 * One worker's part of GVT in a rolling round: the earliest task that it has dealt with while it
 * was watched. All that it has sent or doomed in that time is later than this.
 */
@Contended
final class LocalMinimum {
  private boolean watched;
  private @Nullable Position least;
  private long cancellations;

  void beginWatch() {
    watched = true;
    least = null;
  }

  void note(@Nullable Position task) {
    if (watched) {
      least = Position.earlier(least, task);
    }
  }

  /**
   * Notes a task that is rolled back. Cancellation may still be spreading among its descendants,
   * and they stay in order only while no commit passes the event at which it began.
   */
  void noteUndone(Task task) {
    if (watched) {
      note(task.survivor());
    }
  }

  /** Ends the watch of a worker that has cancelled so many tasks in all. */
  void endWatch(long cancelled) {
    watched = false;
    cancellations = cancelled;
  }

  long cancellations() {
    return cancellations;
  }

  @Nullable Position least() {
    return least;
  }
}
