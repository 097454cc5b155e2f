package vtmc.vm.memory;

import static java.util.Objects.requireNonNull;

import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/**
 * One worker's way into objects that find out at run time how they are used, much as a biased lock
 * does. An object belongs to the first worker that uses it, which needs only a comparison and an
 * entry in its {@link UndoLog}. Any other worker asks the owner to give it up, and waits. The
 * object then moves, or is shared through {@link SpaceTimeMemory} if it is in use or has moved
 * before. A shared object that is only read is frozen, and a task that writes it then has to run
 * alone.
 *
 * <p>Only an object's owner touches its slots and its tag, so neither needs a lock.
 */
@Contended
public final class OwnedMemory implements VersionedMemory {
  /** What the running execution may ask of its worker. Both may throw {@link Abort}. */
  public interface Runner {
    /** Returns once it {@linkplain Accessor#isAlone is alone}. */
    void awaitAlone();

    /** Shows it the state that it is about to use, and gives whether it has found its place. */
    boolean settlesAt(Located location);
  }

  private enum Route {
    DIRECT,
    OWNED,
    SHARED
  }

  /** The log may be this much longer than live executions need, before it is cut short. */
  private static final long SLACK_BYTES = 4 << 20;

  private static final int TURN_BYTES = 128;

  final OwnershipCounts counts = new OwnershipCounts();
  final Handovers handovers;

  private final Ownership ownership;
  private final Runner runner;
  private final OwnedHistory history;
  private final OwnedAccess access;
  private final SpaceTimeMemory versions;

  private @Nullable Accessor running;

  /** Whether this worker may have run something later than the running execution. */
  private boolean straggler;

  private boolean seeking;
  private int asked;

  /** No execution in the log is later than this time, or than {@link #latest} if that is known. */
  private double latestTime = Double.NEGATIVE_INFINITY;

  private @Nullable Accessor latest;

  OwnedMemory(Ownership ownership, int id, Runner runner) {
    this.ownership = ownership;
    this.runner = runner;
    history = new OwnedHistory(ownership.rangeStart(id), counts);
    access = new OwnedAccess(history.log, ownership.rangeStart(id + 1));
    versions = new SpaceTimeMemory(ownership.workers());
    handovers = new Handovers(ownership, id, history, counts);
    access.refresh(ownership.era(), history.floor);
  }

  long entries() {
    return history.entries();
  }

  @Override
  public OwnedAccess fastPath() {
    return access;
  }

  @Override
  public void begin(Accessor accessor) {
    serve();
    running = accessor;
    asked = 0;
    history.turns.add(accessor, history.log.head);
    straggler = accessor.time() <= latestTime && !followsLatest(accessor);
    if (!straggler) {
      latest = accessor;
      latestTime = accessor.time();
    }
    accessor.inOrder = !straggler;
    seeking = accessor.seeksPlace();
    access.begin(accessor);
    openIfPlain();
  }

  private boolean followsLatest(Accessor accessor) {
    return latest != null
        && history.turns.has(latest)
        && (latest.isCommitted() || latest.isBefore(accessor));
  }

  private void openIfPlain() {
    if (!straggler && !seeking) {
      access.open();
    }
  }

  @Override
  public void end() {
    access.end();
    running = null;
  }

  @Override
  public long word(SlotObject object, int slot) {
    return readsDirectly(object.partOf(false, slot))
        ? object.word(slot)
        : versions.word(object, slot);
  }

  @Override
  public @Nullable Object reference(SlotObject object, int slot) {
    return readsDirectly(object.partOf(true, slot))
        ? object.reference(slot)
        : versions.reference(object, slot);
  }

  private boolean readsDirectly(@Nullable VersionedObject part) {
    if (part == null || access.mayRead(part)) {
      return true;
    }
    Route route = route(part, false);
    if (route == Route.OWNED) {
      access.note(UndoLog.READ, part, part, 0);
    }
    return route != Route.SHARED;
  }

  @Override
  public void setWord(SlotObject object, int slot, long value) {
    VersionedObject part = object.partOf(false, slot);
    Route route = writeRoute(part);
    if (route == Route.SHARED) {
      versions.setWord(object, slot, value);
      return;
    }
    if (route == Route.OWNED) {
      access.saveWord(requireNonNull(part), object, slot, object.word(slot));
    }
    object.setWord(slot, value);
  }

  @Override
  public void setReference(SlotObject object, int slot, @Nullable Object value) {
    VersionedObject part = object.partOf(true, slot);
    Route route = writeRoute(part);
    if (route == Route.SHARED) {
      versions.setReference(object, slot, value);
      return;
    }
    if (route == Route.OWNED) {
      access.saveReference(requireNonNull(part), object, slot, object.reference(slot));
    }
    object.setReference(slot, value);
  }

  @Override
  public void reserve(GrowingObject object, int words, int references) {
    if (object instanceof ChunkedObject chunked && chunked.isCut()) {
      reserveChunked(chunked, words, references);
      return;
    }
    VersionedObject part = object.root();
    Route route = writeRoute(part);
    if (route == Route.SHARED) {
      versions.reserve(object, words, references);
      return;
    }
    if (route == Route.OWNED) {
      long position = access.note(UndoLog.ROOM, requireNonNull(part), object, 0);
      history.log.keepWord(position, object.room());
    }
    object.reserve(words, references);
  }

  /** Its rows may move only while no other worker can write a chunk without that chunk's lock. */
  private void reserveChunked(ChunkedObject object, int words, int references) {
    while (true) {
      boolean alone = live().isAlone();
      VersionedObject loose;
      synchronized (object) {
        if (object.hasRoom(words, references)) {
          return;
        }
        loose = alone ? null : object.parts().stream().filter(this::isLoose).findAny().orElse(null);
        if (loose == null) {
          object.reserveWhileInUse(words, references);
          return;
        }
      }
      // Its owner may be waiting for the monitor.
      for (VersionedObject part : object.parts()) {
        if (isLoose(part) && !live().isAlone()) {
          obtain(part, part.latestTag(), true);
        }
      }
    }
  }

  private boolean isLoose(VersionedObject part) {
    return handovers.isLoose(part.latestTag());
  }

  private Route writeRoute(@Nullable VersionedObject part) {
    if (part == null) {
      return Route.DIRECT;
    }
    return access.mayWrite(part) ? Route.OWNED : route(part, true);
  }

  private Route route(VersionedObject part, boolean writes) {
    while (true) {
      Accessor user = live();
      long tag = part.latestTag();
      boolean frozen = handovers.isFrozen(tag);
      if (user.isAlone() || (frozen && !writes)) {
        if (frozen && writes) {
          handovers.thaw(part);
        }
        return Route.DIRECT;
      }
      if (seeking) {
        seek(part);
      }
      if (handovers.isShared(tag)) {
        versions.begin(user);
        handovers.noteSharedUse(part, writes);
        return Route.SHARED;
      }
      if (frozen) {
        runner.awaitAlone();
      } else if (!handovers.isMine(tag)) {
        obtain(part, tag, writes);
      } else if (user.isOldest() && access.isOwnEntry(tag) && history.log.isWrite(tag)) {
        return Route.DIRECT;
      } else if (!straggler || makeWay(user, part, writes)) {
        return Route.OWNED;
      }
    }
  }

  private void seek(VersionedObject part) {
    Located location = part.location();
    if (location != null && runner.settlesAt(location)) {
      seeking = false;
      openIfPlain();
    }
  }

  /** Gives false if the object has been shared instead. */
  private boolean makeWay(Accessor user, VersionedObject part, boolean writes) {
    try {
      if (history.makeWay(user, part, writes, ownership.limits.readers())) {
        return true;
      }
      handovers.share(part);
      return false;
    } catch (OutOfMemoryError | StackOverflowError e) {
      throw ownership.couriers.abandon(e);
    }
  }

  /** Tries to claim an object, or to have its owner give it up. */
  private void obtain(VersionedObject part, long tag, boolean writes) {
    int owner = ownership.ownerOf(tag);
    if (owner < 0) {
      handovers.claim(part, tag);
    } else if (++asked > ownership.limits.requests()) {
      runner.awaitAlone();
    } else {
      counts.foreignWrites += writes ? 1 : 0;
      counts.foreignReads += writes ? 0 : 1;
      handovers.ask(owner, part);
    }
  }

  @Override
  public void serve() {
    handovers.serve();
  }

  void rest() {
    if (history.turns.trim() == null) {
      history.log.clear();
      access.refresh(ownership.era(), history.floor);
    }
  }

  /** Gives the least tag that is this worker's from now on. */
  long renew() {
    history.renew();
    handovers.renew();
    access.refresh(ownership.era(), history.floor);
    return history.floor;
  }

  @Override
  public void add(Total total, long amount) {
    if (total.add(live(), amount, ownership.generation)) {
      access.noteAddition(total);
    }
  }

  @Override
  public long read(Total total, long threshold) {
    return total.read(live(), threshold, ownership.generation);
  }

  @Override
  public void retract(Accessor accessor) {
    try {
      history.undo(accessor);
    } catch (OutOfMemoryError | StackOverflowError e) {
      throw ownership.couriers.abandon(e);
    }
    if (running != null && !history.turns.has(running)) {
      access.shut();
    }
    versions.retract(accessor);
  }

  @Override
  public void commit(Accessor accessor) {
    if (accessor.writes != null) {
      versions.commit(accessor);
    }
  }

  @Override
  public void forgetCommitted(@Nullable Accessor last, long bytes) {
    UndoLog log = history.log;
    Accessor first = history.turns.trim();
    log.forgetBefore(first == null ? log.head : history.turns.start(first));
    access.refresh(ownership.era(), history.floor);
    if (running != null) {
      return;
    }
    // Whoever came before a doomed execution's writes and saw them would be undone with it.
    if (last != latest && !history.turns.hasDoomed()) {
      latest = last;
      latestTime = last == null ? Double.NEGATIVE_INFINITY : last.time();
    }
    long held =
        (log.head - log.tail) * UndoLog.ENTRY_BYTES + (long) history.turns.size() * TURN_BYTES;
    if (first != null && !first.isOldest() && held > 2 * bytes + SLACK_BYTES) {
      // It ran far ahead, and keeps all that was logged after it from being forgotten.
      first.doom();
    }
  }

  @Override
  public boolean hasPassed(SlotObject object, int slot, long value) {
    if (object.word(slot) <= value) {
      return false;
    }
    long tag = object.latestTag();
    if (handovers.isFrozen(tag)) {
      return true;
    }
    if (handovers.isShared(tag)) {
      return versions.hasPassed(object, slot, value);
    }
    handovers.claim(object, tag);
    if (handovers.isMine(object.latestTag())) {
      return history.settledWord(object, slot) > value;
    }
    counts.undecided++;
    return false;
  }

  @Override
  public long oldReads() {
    return versions.oldReads();
  }

  private Accessor live() {
    Accessor accessor = requireNonNull(running);
    if (!accessor.isLive()) {
      throw new Abort();
    }
    return accessor;
  }
}
