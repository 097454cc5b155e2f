package vtmc.vm.machine.host;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.CycleCounter;
import vtmc.vm.kernel.Task;
import vtmc.vm.memory.VersionedObject;

/** Who has used one part in one run. It is kept as the part's placement. */
final class ObjectUsers {
  record Use(HappenedBefore.Moment moment, Task task, CycleCounter.@Nullable Place place) {}

  private final Object run;

  /** For the state of an event or a process: the task, whose entity alone may touch it. */
  @Nullable Task keeper;

  @Nullable Use write;

  /** The latest read of each entity since then. */
  final Map<HappenedBefore.Party, Use> reads = new LinkedHashMap<>(2);

  /** The latest executions that have noted a read and a write, so that each notes only one. */
  @Nullable AccessSet lastReader;

  @Nullable AccessSet lastWriter;

  private ObjectUsers(Object run) {
    this.run = run;
  }

  /** Top-level code comes between runs, so each begins afresh. */
  static ObjectUsers of(VersionedObject part, Object run) {
    if (part.placement() instanceof ObjectUsers users && users.run == run) {
      return users;
    }
    ObjectUsers users = new ObjectUsers(run);
    part.place(users);
    return users;
  }
}
