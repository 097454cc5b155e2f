package vtmc.vm.machine.host;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Meter;
import vtmc.vm.kernel.Task;

/**
 * Goes through the committed events of one run in order, and refuses the first that entities with
 * no shared memory could not have run.
 *
 * <p>Entities may use the same state if none writes it, or if they hand it over: the later user
 * must have heard from the earlier one since that use, by an event or a chain of events.
 */
final class Auditor {
  /** Is told of each event that goes from one entity to another. */
  interface Listener {
    /** Gives the reason to refuse it, or null. */
    @Nullable String objection(Link link, Task parent, Task child);
  }

  private final Atlas atlas;
  private final Listener listener;
  private final Map<Resident, Hearsay.Party> parties = new HashMap<>();
  private final IdentityHashMap<Task, Hearsay.Moment> origins = new IdentityHashMap<>();
  private final Hearsay hearsay = new Hearsay();
  private long events;
  private boolean refused;

  Auditor(Atlas atlas, Listener listener) {
    this.atlas = atlas;
    this.listener = listener;
  }

  boolean hasRefused() {
    return refused;
  }

  /** Throws the fault of the place at which the task broke a rule, if it did. */
  void audit(Task task, Deeds deeds) {
    Resident resident = atlas.residentOf(task);
    Hearsay.Moment moment =
        new Hearsay.Moment(parties.computeIfAbsent(resident, _ -> new Hearsay.Party()), ++events);
    Hearsay.Moment origin = origins.remove(task);
    if (origin != null) {
      hearsay.note(origin, moment);
    }
    for (Deeds.Touch touch : deeds.touches) {
      audit(touch, new Custody.Use(moment, task, touch.place()), resident);
    }
    for (Deeds.Send send : deeds.sends) {
      Resident target = atlas.residentOf(send.child());
      if (!target.equals(resident)) {
        String objection = listener.objection(new Link(resident, target), task, send.child());
        if (objection != null) {
          throw refusal(objection, send.place(), task);
        }
        origins.put(send.child(), moment);
      }
    }
  }

  private void audit(Deeds.Touch touch, Custody.Use use, Resident resident) {
    Custody custody = touch.custody();
    Task keeper = custody.keeper;
    if (keeper != null) {
      if (!atlas.residentOf(keeper).equals(resident)) {
        throw shared(use, "uses an event or a process of " + other(keeper, use), use.place());
      }
      return;
    }
    requireHandOver(custody.write, "written", use, touch.writes());
    if (touch.writes()) {
      custody.reads.values().forEach(read -> requireHandOver(read, "read", use, true));
      custody.reads.clear();
      custody.write = use;
    } else {
      custody.reads.put(use.moment().party(), use);
    }
  }

  private void requireHandOver(
      Custody.@Nullable Use earlier, String done, Custody.Use use, boolean writes) {
    if (earlier != null && !hearsay.hasReached(earlier.moment(), use.moment().party())) {
      String deed =
          (writes ? "writes" : "reads") + " what " + other(earlier.task(), use) + " has " + done;
      throw shared(use, deed, use.place() == null ? earlier.place() : use.place());
    }
  }

  /** Names a task's entity, which may print just as that of the use does. */
  private String other(Task task, Custody.Use use) {
    String entity = atlas.entityOf(task);
    return entity.equals(atlas.entityOf(use.task())) ? "another " + entity : entity;
  }

  private RuntimeException shared(Custody.Use use, String deed, Meter.@Nullable Place place) {
    return refusal(
        "entities cannot share state, but here " + atlas.entityOf(use.task()) + " " + deed,
        place,
        use.task());
  }

  private RuntimeException refusal(String reason, Meter.@Nullable Place place, Task task) {
    refused = true;
    return (place == null ? atlas.placeOf(task) : place)
        .fault("this protocol cannot run the model: " + reason);
  }
}
