package vtmc.vm.interpreter.runtime;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.Type;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.MapObject;
import vtmc.vm.interpreter.values.MapShape;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.ValueKind;

/**
 * Who holds one of the library's resources and who waits for it, read from its fields by their
 * names while nothing is speculative.
 *
 * @param capacity the most units that it has now, or will have by its rota
 * @param waiting those in its line. The first is in its place, and the others are in no order.
 */
record ResourceState(String name, long capacity, List<Claim> held, List<Claim> waiting) {
  /**
   * One call for units.
   *
   * @param site its number among the program's call sites
   * @param takesAny whether another resource would serve the call as well
   */
  record Claim(ProcessObject owner, long units, int site, boolean timed, boolean takesAny) {}

  /** Whether anyone holds a resource. It is quicker to ask than {@link #of}. */
  static boolean isInUse(Entity resource) {
    return (long) get(resource, "_in_use") > 0;
  }

  static ResourceState of(Entity resource) {
    long capacity = (long) get(resource, "capacity");
    if (find(resource, "_rota") instanceof Entity rota) {
      capacity = Math.max(capacity, (long) get(rota, "peak"));
    }
    return new ResourceState(
        (String) get(resource, "name"), capacity, held(resource), waiting(resource));
  }

  private static List<Claim> held(Entity resource) {
    MapShape shape = new MapShape((Type.MapOf) field(resource, "_latest").type());
    List<Entity> chains =
        entities(((MapObject) get(resource, "_latest")).values(StateAccess.DIRECT, shape));
    if (find(resource, "_at_hand") instanceof Entity claim) {
      chains.add(claim);
    }
    List<Claim> held = new ArrayList<>();
    for (Entity latest : chains) {
      for (Entity link = latest; link != null; link = (Entity) find(link, "earlier")) {
        if ((long) get(link, "units") > 0) {
          held.add(claim(link));
        }
      }
    }
    return held;
  }

  private static List<Claim> waiting(Entity resource) {
    List<Entity> places = places((Entity) get(resource, "_line"));
    int first = 0;
    for (int i = 1; i < places.size(); i++) {
      first = precedes(places.get(i), places.get(first)) ? i : first;
    }
    if (first > 0) {
      places.set(first, places.set(0, places.get(first)));
    }
    return places.stream().map(place -> claim((Entity) get(place, "item"))).toList();
  }

  private static boolean precedes(Entity place, Entity other) {
    double rank = (double) get(place, "rank");
    double otherRank = (double) get(other, "rank");
    return rank < otherRank
        || (rank == otherRank && (long) get(place, "turn") < (long) get(other, "turn"));
  }

  private static List<Entity> places(Entity line) {
    List<Entity> places = entities((ListObject) get(line, "places"));
    for (Entity link = (Entity) find(line, "head");
        link != null;
        link = (Entity) find(link, "behind")) {
      places.add(link);
    }
    return places;
  }

  private static Claim claim(Entity claim) {
    long site = (long) get(claim, "site");
    boolean takesAny =
        find(claim, "role") instanceof Entity role
            && role.type().name().equals("_Member")
            && !(boolean) get((Entity) get(role, "party"), "wants_all");
    return new Claim(
        (ProcessObject) get(claim, "owner"),
        (long) get(claim, "units"),
        (int) (site < 0 ? ~site : site),
        site < 0,
        takesAny);
  }

  private static List<Entity> entities(ListObject list) {
    List<Entity> entities = new ArrayList<>();
    for (int i = 0; i < list.length(); i++) {
      entities.add((Entity) requireNonNull(list.get(StateAccess.DIRECT, ValueKind.OBJECT, i)));
    }
    return entities;
  }

  private static Object get(Entity entity, String name) {
    return requireNonNull(find(entity, name));
  }

  private static @Nullable Object find(Entity entity, String name) {
    return entity.constant(field(entity, name));
  }

  private static Field field(Entity entity, String name) {
    for (Field field : entity.type().fields()) {
      if (field.name().equals(name)) {
        return field;
      }
    }
    throw new IllegalArgumentException(entity.type() + " has no field " + name);
  }
}
