package vtmc.vm.kernel;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.Memory;

/**
 * The optimistic engine's processor between runs, when nothing is speculative. It holds new tasks
 * until the next run, when their affinities are final.
 */
final class TopLevel implements Processor {
  private List<Task> scheduled = new ArrayList<>();
  private long numbered;

  /** Gives up the tasks that were scheduled since the last run. */
  List<Task> handOver() {
    List<Task> tasks = scheduled;
    scheduled = new ArrayList<>();
    return tasks;
  }

  @Override
  public @Nullable Memory memory() {
    return null;
  }

  @Override
  public Task schedule(Task task) {
    task.number(numbered++);
    scheduled.add(task);
    return task;
  }

  @Override
  public void emit(Effect effect) {
    effect.release();
  }

  @Override
  public void awaitOldest() {}

  @Override
  public void stop() {}

  @Override
  public void poll() {}
}
