package vtmc.vm.machine.host;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Meter;
import vtmc.vm.kernel.Task;
import vtmc.vm.memory.Part;

/** Who has used one part in one run. It is kept as the part's placement. */
final class Custody {
  record Use(Hearsay.Moment moment, Task task, Meter.@Nullable Place place) {}

  private final Object run;

  /** For the state of an event or a process: the task, whose entity alone may touch it. */
  @Nullable Task keeper;

  @Nullable Use write;

  /** The latest read of each entity since then. */
  final Map<Hearsay.Party, Use> reads = new LinkedHashMap<>(2);

  /** The latest executions that have noted a read and a write, so that each notes only one. */
  @Nullable Deeds lastReader;

  @Nullable Deeds lastWriter;

  private Custody(Object run) {
    this.run = run;
  }

  /** Top-level code comes between runs, so each begins afresh. */
  static Custody of(Part part, Object run) {
    if (part.placement() instanceof Custody custody && custody.run == run) {
      return custody;
    }
    Custody custody = new Custody(run);
    part.place(custody);
    return custody;
  }
}
