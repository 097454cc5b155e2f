package vtmc.vm.machine.host;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.CycleCounter;
import vtmc.vm.kernel.Task;

/** What a host needs to know of the program whose tasks it runs. */
public interface ModelTopology {
  LogicalProcess processOf(Task task);

  /** The task's entity, in the words of an error. */
  String entityOf(Task task);

  /** The name of its event or process. */
  String nameOf(Task task);

  /** Where that is declared. */
  CycleCounter.Place placeOf(Task task);

  /** A delay that no event for another entity has less than. Ask at the start of a run. */
  double provenLookahead();

  /** All the links that a run with these tasks can use, or null if the compiler cannot tell. */
  @Nullable Set<Link> provenLinks(List<Task> pending);
}
