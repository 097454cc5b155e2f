package vtmc.vm.kernel;

import java.util.ArrayList;
import java.util.List;

/**
 * The optimistic engine's processor between runs, when nothing is speculative. It holds new tasks
 * until the next run, when their affinities are final.
 */
final class TopLevelProcessor implements DirectProcessor {
  private List<Task> scheduled = new ArrayList<>();
  private long numbered;

  /** Gives up the tasks that were scheduled since the last run. */
  List<Task> handOver() {
    List<Task> tasks = scheduled;
    scheduled = new ArrayList<>();
    return tasks;
  }

  @Override
  public Task schedule(Task task) {
    task.number(numbered++);
    scheduled.add(task);
    return task;
  }

  @Override
  public void stop() {}
}
