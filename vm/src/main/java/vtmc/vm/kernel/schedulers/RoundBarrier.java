package vtmc.vm.kernel.schedulers;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/**
 * A barrier for pauses. The last thread to arrive leads, and may share out work to those who wait.
 * One that waits only for want of work may leave again before all have come.
 */
@Contended
final class RoundBarrier {
  /** Thrown to every thread once one has died, so that none waits for it. */
  static final class Broken extends Error {
    private static final long serialVersionUID = 1;

    Broken() {
      super(null, null, false, false);
    }
  }

  private static final long ONE_MEETING = 1L << 32;

  /** About 100 microseconds: waking a parked thread costs more than most rounds take. */
  private static final int SPINS = 5_000;

  private static final int YIELDS = 20;

  /** One that has no one to wake it naps after so many yields: the other may be blocked. */
  private static final int LONG_WAIT = 10_000;

  private static final long NAP_NANOS = 100_000;

  private final int parties;
  private final int spins;

  /** The number of the meeting in the high half, and how many have come in the low half. */
  private final AtomicLong state = new AtomicLong();

  private final AtomicReferenceArray<@Nullable Thread> parked;
  private final AtomicReferenceArray<@Nullable IntConsumer> shares;
  private final AtomicInteger sharesLeft = new AtomicInteger();
  private int leader;
  private volatile boolean broken;

  /** Makes a barrier whose threads spin for a while only if each has a core of its own. */
  RoundBarrier(int parties, boolean ownCores) {
    this.parties = parties;
    this.spins = ownCores ? SPINS : 0;
    this.parked = new AtomicReferenceArray<>(parties);
    this.shares = new AtomicReferenceArray<>(parties);
  }

  boolean isAwaited() {
    return (int) state.get() > 0;
  }

  boolean isBroken() {
    return broken;
  }

  /**
   * Waits until all have come and the last has run {@code lead}.
   *
   * @param serve does what others, who have yet to come, are waiting for
   * @param leave says that the caller has something better to do
   */
  void meet(int party, Runnable lead, Runnable serve, BooleanSupplier leave) {
    long arrived = state.incrementAndGet();
    if ((int) arrived == parties) {
      leader = party;
      lead.run();
      state.set(arrived - parties + ONE_MEETING);
      wakeAll();
      return;
    }
    for (int waited = 0; ; waited++) {
      long seen = state.get();
      if (seen >> 32 != arrived >> 32) {
        return;
      }
      serve.run();
      IntConsumer share = shares.get(party);
      if (share != null) {
        shares.set(party, null);
        share.accept(party);
        sharesLeft.decrementAndGet();
        waited = 0;
      } else if ((int) seen < parties
          && leave.getAsBoolean()
          && state.compareAndSet(seen, seen - 1)) {
        return;
      } else if (waited < spins + YIELDS) {
        pause(waited);
      } else {
        park(party, arrived, serve, leave);
      }
    }
  }

  /** For the leader: has every thread do its own share of the work, and waits for them. */
  void share(IntConsumer work) {
    sharesLeft.set(parties - 1);
    for (int party = 0; party < parties; party++) {
      if (party != leader) {
        shares.set(party, work);
      }
    }
    wakeAll();
    work.accept(leader);
    for (int waited = 0; sharesLeft.get() > 0; waited = Math.min(waited + 1, spins)) {
      pause(waited);
    }
  }

  void breakUp() {
    broken = true;
    wakeAll();
  }

  // Yielding lets a thread that is off its core arrive, at less cost than parking and waking.
  @SuppressWarnings("ThreadPriorityCheck")
  void pause(int waited) {
    if (broken) {
      throw new Broken();
    }
    if (waited < spins) {
      Thread.onSpinWait();
    } else if (waited < spins + LONG_WAIT) {
      Thread.yield();
    } else {
      LockSupport.parkNanos(this, NAP_NANOS);
    }
  }

  private void park(int party, long arrived, Runnable serve, BooleanSupplier leave) {
    parked.set(party, Thread.currentThread());
    serve.run();
    if (broken) {
      throw new Broken();
    }
    long seen = state.get();
    if (seen >> 32 == arrived >> 32
        && shares.get(party) == null
        && ((int) seen == parties || !leave.getAsBoolean())) {
      LockSupport.park(this);
    }
    parked.set(party, null);
  }

  void wakeAll() {
    for (int party = 0; party < parties; party++) {
      wake(party);
    }
  }

  void wake(int party) {
    LockSupport.unpark(parked.get(party));
  }
}
