package vtmc.vm.interpreter.runtime;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.partition.Sends;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.Kind;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.Printer;
import vtmc.vm.interpreter.values.Texts;
import vtmc.vm.kernel.Meter;
import vtmc.vm.kernel.Task;
import vtmc.vm.machine.host.Atlas;
import vtmc.vm.machine.host.Link;
import vtmc.vm.machine.host.Resident;

/** Tells a host about the entities and the code behind the tasks of one simulation. */
public final class ModelAtlas implements Atlas {
  private final Storage storage;
  private final World world;
  private final Sends sends;

  public ModelAtlas(Storage storage, World world) {
    this.world = world;
    this.storage = storage;
    sends = new Sends(storage.partition().ofEvents());
  }

  @Override
  public Resident residentOf(Task task) {
    Entity home = ((ModelTask) task).home();
    return home == null ? Resident.NOBODY : residentOf(home);
  }

  private static Resident residentOf(Entity entity) {
    return new Resident(entity.typeName(), entity.identity(), entity.affinity());
  }

  @Override
  public String entityOf(Task task) {
    Entity home = ((ModelTask) task).home();
    return home == null
        ? "`" + nameOf(task) + "` (which has no entity)"
        : Texts.brief(Printer.plain(Access.DIRECT, home.type(), home));
  }

  @Override
  public String nameOf(Task task) {
    return ((ModelTask) task).function().name();
  }

  @Override
  public Meter.Place placeOf(Task task) {
    return Fault.at(((ModelTask) task).function().span(), null);
  }

  @Override
  public double provenLookahead() {
    return sends.leastDelay(
        global -> {
          GlobalCell cell = storage.cell(global);
          return cell.isSet(world) && cell.get(world, Access.DIRECT) instanceof Number number
              ? number.doubleValue()
              : Double.NaN;
        });
  }

  /** An entity with no event can get one only along a link, so following them finds all. */
  @Override
  public @Nullable Set<Link> provenLinks(List<Task> pending) {
    Set<Sends.Outlet> outlets = sends.outlets().orElse(null);
    if (outlets == null) {
      return null;
    }
    Set<Link> links = new LinkedHashSet<>();
    Set<Entity> seen = new LinkedHashSet<>();
    pending.forEach(task -> Stream.ofNullable(((ModelTask) task).home()).forEach(seen::add));
    for (Deque<Entity> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
      Entity from = open.remove();
      for (Sends.Outlet outlet : outlets) {
        for (Entity to :
            outlet.type() == from.type()
                ? entitiesIn(from.constant(outlet.field()))
                : List.<Entity>of()) {
          links.add(new Link(residentOf(from), residentOf(to)));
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
      return IntStream.range(0, list.length(Access.DIRECT))
          .mapToObj(i -> (Entity) requireNonNull(list.get(Access.DIRECT, Kind.OBJECT, i)))
          .toList();
    }
    return value instanceof Entity entity ? List.of(entity) : List.of();
  }
}
