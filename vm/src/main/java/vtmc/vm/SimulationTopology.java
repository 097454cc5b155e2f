package vtmc.vm;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.partition.RemoteSchedules;
import vtmc.vm.interpreter.runtime.GlobalCell;
import vtmc.vm.interpreter.runtime.ModelFault;
import vtmc.vm.interpreter.runtime.ModelTask;
import vtmc.vm.interpreter.runtime.SimulationState;
import vtmc.vm.interpreter.runtime.VariableStorage;
import vtmc.vm.interpreter.values.BoundedStrings;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.ValueKind;
import vtmc.vm.interpreter.values.ValuePrinter;
import vtmc.vm.kernel.CycleCounter;
import vtmc.vm.kernel.Task;
import vtmc.vm.machine.host.Link;
import vtmc.vm.machine.host.LogicalProcess;
import vtmc.vm.machine.host.ModelTopology;

/** Tells a host about the entities and the code behind the tasks of one simulation. */
public final class SimulationTopology implements ModelTopology {
  private final VariableStorage storage;
  private final SimulationState simulation;
  private final RemoteSchedules sends;

  public SimulationTopology(VariableStorage storage, SimulationState simulation) {
    this.simulation = simulation;
    this.storage = storage;
    sends = new RemoteSchedules(storage.partition().ofEvents());
  }

  @Override
  public LogicalProcess processOf(Task task) {
    Entity home = ((ModelTask) task).home();
    return home == null ? LogicalProcess.NOBODY : processOf(home);
  }

  private static LogicalProcess processOf(Entity entity) {
    return new LogicalProcess(entity.typeName(), entity.identity(), entity.affinity());
  }

  @Override
  public String entityOf(Task task) {
    Entity home = ((ModelTask) task).home();
    return home == null
        ? "`" + nameOf(task) + "` (which has no entity)"
        : BoundedStrings.brief(ValuePrinter.plain(StateAccess.DIRECT, home.type(), home));
  }

  @Override
  public String nameOf(Task task) {
    return ((ModelTask) task).function().name();
  }

  @Override
  public CycleCounter.Place placeOf(Task task) {
    return ModelFault.at(((ModelTask) task).function().span(), null);
  }

  @Override
  public double provenLookahead() {
    return sends.leastDelay(
        global -> {
          GlobalCell cell = storage.cell(global);
          return cell.isSet(simulation)
                  && cell.get(simulation, StateAccess.DIRECT) instanceof Number number
              ? number.doubleValue()
              : Double.NaN;
        });
  }

  /** An entity with no event can get one only along a link, so following them finds all. */
  @Override
  public @Nullable Set<Link> provenLinks(List<Task> pending) {
    Set<RemoteSchedules.Outlet> outlets = sends.outlets().orElse(null);
    if (outlets == null) {
      return null;
    }
    Set<Link> links = new LinkedHashSet<>();
    Set<Entity> seen = new LinkedHashSet<>();
    pending.forEach(task -> Stream.ofNullable(((ModelTask) task).home()).forEach(seen::add));
    for (Deque<Entity> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
      Entity from = open.remove();
      for (RemoteSchedules.Outlet outlet : outlets) {
        for (Entity to :
            outlet.type() == from.type()
                ? entitiesIn(from.constant(outlet.field()))
                : List.<Entity>of()) {
          links.add(new Link(processOf(from), processOf(to)));
          if (seen.add(to)) {
            open.add(to);
          }
        }
      }
    }
    return links;
  }

  private static List<Entity> entitiesIn(@Nullable Object value) {
    if (value instanceof ListObject list) {
      return IntStream.range(0, list.length(StateAccess.DIRECT))
          .mapToObj(i -> (Entity) requireNonNull(list.get(StateAccess.DIRECT, ValueKind.OBJECT, i)))
          .toList();
    }
    return value instanceof Entity entity ? List.of(entity) : List.of();
  }
}
