package vtmc.vm.machine.host;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.CycleCounter;
import vtmc.vm.kernel.Task;

/**
 * Goes through the committed events of one run in order, and refuses the first that entities with
 * no shared memory could not have run.
 *
 * <p>Entities may use the same state if none writes it, or if they hand it over: the later user
 * must have heard from the earlier one since that use, by an event or a chain of events.
 */
final class SharingAuditor {
  /** Is told of each event that goes from one entity to another. */
  interface Listener {
    /** Gives the reason to refuse it, or null. */
    @Nullable String objection(Link link, Task parent, Task child);
  }

  private final ModelTopology topology;
  private final Listener listener;
  private final Map<LogicalProcess, HappenedBefore.Party> parties = new HashMap<>();
  private final IdentityHashMap<Task, HappenedBefore.Moment> origins = new IdentityHashMap<>();
  private final HappenedBefore happenedBefore = new HappenedBefore();
  private long events;
  private boolean refused;

  SharingAuditor(ModelTopology topology, Listener listener) {
    this.topology = topology;
    this.listener = listener;
  }

  boolean hasRefused() {
    return refused;
  }

  /** Throws the fault of the place at which the task broke a rule, if it did. */
  void audit(Task task, AccessSet accessSet) {
    LogicalProcess process = topology.processOf(task);
    HappenedBefore.Moment moment =
        new HappenedBefore.Moment(
            parties.computeIfAbsent(process, _ -> new HappenedBefore.Party()), ++events);
    HappenedBefore.Moment origin = origins.remove(task);
    if (origin != null) {
      happenedBefore.note(origin, moment);
    }
    for (AccessSet.Touch touch : accessSet.touches) {
      audit(touch, new ObjectUsers.Use(moment, task, touch.place()), process);
    }
    for (AccessSet.Send send : accessSet.sends) {
      LogicalProcess target = topology.processOf(send.child());
      if (!target.equals(process)) {
        String objection = listener.objection(new Link(process, target), task, send.child());
        if (objection != null) {
          throw error(objection, send.place(), task);
        }
        origins.put(send.child(), moment);
      }
    }
  }

  private void audit(AccessSet.Touch touch, ObjectUsers.Use use, LogicalProcess process) {
    ObjectUsers users = touch.users();
    Task keeper = users.keeper;
    if (keeper != null) {
      if (!topology.processOf(keeper).equals(process)) {
        CycleCounter.Place place = use.place();
        throw shared(
            use,
            "uses an event or a process of " + other(keeper, use),
            place == null || place.isInModel() ? place : topology.placeOf(keeper));
      }
      return;
    }
    requireHandOver(users.write, "written", use, touch.writes());
    if (touch.writes()) {
      users.reads.values().forEach(read -> requireHandOver(read, "read", use, true));
      users.reads.clear();
      users.write = use;
    } else {
      users.reads.put(use.moment().party(), use);
    }
  }

  private void requireHandOver(
      ObjectUsers.@Nullable Use earlier, String done, ObjectUsers.Use use, boolean writes) {
    if (earlier != null && !happenedBefore.hasReached(earlier.moment(), use.moment().party())) {
      String deed =
          (writes ? "writes" : "reads") + " what " + other(earlier.task(), use) + " has " + done;
      CycleCounter.Place place = use.place();
      throw shared(use, deed, place != null && place.isInModel() ? place : earlier.place());
    }
  }

  /** Names a task's entity, which may print just as that of the use does. */
  private String other(Task task, ObjectUsers.Use use) {
    String entity = topology.entityOf(task);
    return entity.equals(topology.entityOf(use.task())) ? "another " + entity : entity;
  }

  private RuntimeException shared(
      ObjectUsers.Use use, String deed, CycleCounter.@Nullable Place place) {
    return error(
        "entities cannot share state, but here " + topology.entityOf(use.task()) + " " + deed,
        place,
        use.task());
  }

  private RuntimeException error(String reason, CycleCounter.@Nullable Place place, Task task) {
    refused = true;
    return (place == null ? topology.placeOf(task) : place)
        .fault("this protocol cannot run the model: " + reason);
  }
}
