package vtmc.vm.memory;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/** One worker's part in changing the states of objects: it claims, asks, gives up and freezes. */
@Contended
final class Handovers {
  /** One worker's wish for one object. */
  private static final class Request {
    final VersionedObject part;
    @Nullable Request next;
    volatile boolean answered;

    Request(VersionedObject part) {
      this.part = part;
    }
  }

  private static final AtomicReferenceFieldUpdater<Handovers, @Nullable Request> REQUESTS =
      AtomicReferenceFieldUpdater.newUpdater(Handovers.class, Request.class, "requests");

  private final Ownership ownership;
  private final int id;
  private final OwnedHistory history;
  private final OwnershipCounts counts;
  private final List<VersionedObject> toFreeze = new ArrayList<>();
  private int sharedHalf;

  /** The stack of what other workers are waiting for. */
  private volatile @Nullable Request requests;

  Handovers(Ownership ownership, int id, OwnedHistory history, OwnershipCounts counts) {
    this.ownership = ownership;
    this.id = id;
    this.history = history;
    this.counts = counts;
    sharedHalf = Tags.shared(ownership.era());
  }

  void renew() {
    toFreeze.clear();
    sharedHalf = Tags.shared(ownership.era());
  }

  boolean isMine(long tag) {
    return ownership.ownerOf(tag) == id;
  }

  boolean isShared(long tag) {
    return Tags.highHalf(tag) == sharedHalf;
  }

  boolean isFrozen(long tag) {
    return Tags.highHalf(tag) == (sharedHalf | 1);
  }

  /** Whether another worker owns an object, or could claim it. */
  boolean isLoose(long tag) {
    return !isMine(tag) && !isShared(tag) && !isFrozen(tag);
  }

  /** Makes an object this worker's if it is free, and still has this tag. */
  void claim(VersionedObject part, long tag) {
    if (isLoose(tag)
        && ownership.ownerOf(tag) < 0
        && part.claim(tag, history.floor)
        && tag != Tags.FREE) {
      part.top = null;
      part.tally = 0;
      counts.reclaimed++;
    }
  }

  /** Waits until another worker has given up an object. */
  void ask(int owner, VersionedObject part) {
    Handovers other = ownership.member(owner).handovers;
    Request request = new Request(part);
    do {
      request.next = other.requests;
    } while (!REQUESTS.compareAndSet(other, request.next, request));
    ownership.couriers.ring(owner);
    for (int times = 0; !request.answered; times++) {
      // The owner may be waiting for this worker.
      serve();
      ownership.couriers.pause(id, times);
    }
  }

  void serve() {
    if (requests != null) {
      answer();
    }
  }

  private void answer() {
    try {
      for (Request request = REQUESTS.getAndSet(this, null);
          request != null;
          request = request.next) {
        giveUp(request.part);
        request.answered = true;
      }
    } catch (OutOfMemoryError | StackOverflowError e) {
      throw ownership.couriers.abandon(e);
    }
  }

  private void giveUp(VersionedObject part) {
    if (!isMine(part.latestTag())) {
      return;
    }
    if (part.tally < ownership.limits.moves() && history.liveEntries(part).length == 0) {
      part.tally++;
      counts.moved++;
      part.publishTag(Tags.FREE);
    } else {
      share(part);
    }
  }

  /** Hands one of this worker's objects to space-time memory. */
  void share(VersionedObject part) {
    history.share(part, sharedHalf, ownership.workers() - 1);
  }

  void noteSharedUse(VersionedObject part, boolean writes) {
    counts.sharedUses++;
    // A count that is lost to a race only delays the freezing.
    if (writes) {
      part.tally = 0;
    } else if (part.tally < ownership.limits.reads() && ++part.tally == ownership.limits.reads()) {
      toFreeze.add(part);
    }
  }

  boolean wantsFreeze() {
    return !toFreeze.isEmpty();
  }

  /** As {@link Ownership#freeze}. */
  void freeze() {
    for (VersionedObject part : toFreeze) {
      boolean written = part.top != null && part.top.writer != null;
      if (!written && part.tally >= ownership.limits.reads() && isShared(part.tag)) {
        part.top = null;
        part.tag = Tags.of(sharedHalf | 1);
        counts.frozen++;
      }
      part.tally = 0;
    }
    toFreeze.clear();
  }

  /** Only a task that runs alone may, since the readers of a frozen object are not logged. */
  void thaw(VersionedObject part) {
    part.tag = Tags.of(sharedHalf);
    counts.thawed++;
  }
}
