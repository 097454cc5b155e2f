package vtmc.vm.kernel;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.Memory;
import vtmc.vm.order.Position;

/**
 * The optimistic engine's processor between runs, when nothing is speculative. It holds new tasks
 * until the next run, when their affinities are final.
 */
final class TopLevel implements Processor {
  private final List<Task> scheduled = new ArrayList<>();
  private long dealt;

  /** Gives the tasks scheduled since the last run to their workers. */
  void deal(Position parent, List<Worker> workers) {
    for (Task task : scheduled) {
      task.descendFrom(parent, dealt);
      int home = Worker.home(task, workers.size(), (int) (dealt % workers.size()));
      workers.get(home).queue().add(task);
      dealt++;
    }
    scheduled.clear();
  }

  @Override
  public @Nullable Memory memory() {
    return null;
  }

  @Override
  public Task schedule(Task task) {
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
