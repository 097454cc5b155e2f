package vtmc.vm.machine.host;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Meter;
import vtmc.vm.kernel.Task;

/**
 * Goes through the committed events of one run in order, and refuses the first that entities with
 * no shared memory could not have run.
 *
 * <p>Entities may use the same state if none writes it, or if they hand it over: the later user
 * must have had an event from the earlier one, sent since that use.
 */
final class Auditor {
  /**
   * How many entities an event can be passed on by, and still hand over what its first sender had.
   */
  private static final int LONGEST_RELAY = 8;

  /** An entity, with the latest event of each other that it has heard from. */
  static final class Party {
    private final Map<Party, Long> heard = new HashMap<>();
    private long events;
  }

  /** The events that led to an event, the latest first. */
  private record Origin(Party party, long number) {}

  /** Is told of each event that goes from one entity to another. */
  interface Listener {
    /** Gives the reason to refuse it, or null. */
    @Nullable String objection(Link link, Task parent, Task child);
  }

  private final Atlas atlas;
  private final Listener listener;
  private final Map<Resident, Party> parties = new HashMap<>();
  private final IdentityHashMap<Task, List<Origin>> origins = new IdentityHashMap<>();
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
    Party party = parties.computeIfAbsent(resident, _ -> new Party());
    List<Origin> relay = Objects.requireNonNullElse(origins.remove(task), List.of());
    relay.forEach(origin -> party.heard.merge(origin.party, origin.number, Math::max));
    long number = ++party.events;
    for (Deeds.Touch touch : deeds.touches) {
      audit(touch, new Custody.Use(party, number, task, touch.place()), resident);
    }
    for (Deeds.Send send : deeds.sends) {
      Resident target = atlas.residentOf(send.child());
      if (!target.equals(resident)) {
        String objection = listener.objection(new Link(resident, target), task, send.child());
        if (objection != null) {
          throw refusal(objection, send.place(), task);
        }
        origins.put(
            send.child(),
            Stream.concat(Stream.of(new Origin(party, number)), relay.stream())
                .limit(LONGEST_RELAY)
                .toList());
      }
    }
  }

  private void audit(Deeds.Touch touch, Custody.Use use, Resident resident) {
    Custody custody = touch.custody();
    Task keeper = custody.keeper;
    if (keeper != null) {
      if (!atlas.residentOf(keeper).equals(resident)) {
        throw shared(use, "uses an event or a process of " + atlas.entityOf(keeper), use.place());
      }
      return;
    }
    requireHandOver(custody.write, "written", use, touch.writes());
    if (touch.writes()) {
      custody.reads.values().forEach(read -> requireHandOver(read, "read", use, true));
      custody.reads.clear();
      custody.write = use;
    } else {
      custody.reads.put(use.party(), use);
    }
  }

  private void requireHandOver(
      Custody.@Nullable Use earlier, String done, Custody.Use use, boolean writes) {
    if (earlier != null
        && earlier.party() != use.party()
        && use.party().heard.getOrDefault(earlier.party(), 0L) < earlier.number()) {
      String deed =
          (writes ? "writes" : "reads")
              + " what "
              + atlas.entityOf(earlier.task())
              + " has "
              + done;
      throw shared(use, deed, use.place() == null ? earlier.place() : use.place());
    }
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
