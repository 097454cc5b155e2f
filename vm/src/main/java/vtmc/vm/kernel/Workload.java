package vtmc.vm.kernel;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What an engine needs from the program that it runs.
 *
 * @param runners makes the runner of each processor that runs tasks
 * @param trace if not null, is told of each committed task, in order and before its failure if any
 * @param regroup is called before a run, when nothing is speculative. It may change the affinities
 *     of tasks, which nothing else does, and gives whether it has.
 * @param observer null unless the run is recorded
 */
public record Workload(
    Function<Processor, TaskRunner> runners,
    @Nullable Consumer<Task> trace,
    BooleanSupplier regroup,
    @Nullable Observer observer) {
  public Workload(
      Function<Processor, TaskRunner> runners,
      @Nullable Consumer<Task> trace,
      BooleanSupplier regroup) {
    this(runners, trace, regroup, null);
  }

  /** A workload whose affinities never change. */
  public Workload(Function<Processor, TaskRunner> runners, @Nullable Consumer<Task> trace) {
    this(runners, trace, () -> false);
  }
}
