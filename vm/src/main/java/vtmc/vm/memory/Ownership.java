package vtmc.vm.memory;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What the {@link OwnedMemory}s of one engine have in common. It changes only in pauses. */
public final class Ownership {
  /**
   * When an object changes its state.
   *
   * @param moves an object that has changed its owner this often is shared instead
   * @param requests an execution that needs more objects of others than this runs alone instead
   * @param readers a straggler that finds more readers of an object than this shares it
   * @param reads a shared object is frozen after this many reads with no write
   * @param undecided a withdrawn task stays in its queue while another worker owns its handle.
   *     After more such finds than this a renewal comes whatever it costs, or they would fill the
   *     heap.
   */
  public record Limits(int moves, int requests, int readers, int reads, int undecided) {
    /** A thaw costs a round and all speculative work, which is about as much as these reads. */
    public static final Limits DEFAULT = new Limits(2, 64, 64, 16_384, 4_096);
  }

  /** How the workers get hold of each other. */
  public interface Couriers {
    /** Makes sure that a worker will soon {@linkplain VersionedMemory#serve serve}. */
    void ring(int worker);

    /** Lets a moment pass, after a worker has paused so many times for one answer. */
    void pause(int worker, int times);

    /** Ends the run, since an object was left half changed. It gives what to throw. */
    default Error abandon(Error cause) {
      return new AssertionError(cause);
    }
  }

  // What a renewal costs, in uses of a shared object.
  private static final long RENEWAL_COST = 100_000;
  private static final long REQUEST_COST = 40;

  /** Renewals may take this part of the time that goes into shared objects. */
  private static final int PARTS = 32;

  final Limits limits;
  final Couriers couriers;
  private final @Nullable OwnedMemory[] members;
  private final int shift;

  /** For each worker, the least of its tags that is not from before the latest renewal. */
  private final long[] floors;

  private long era;
  private long costSeen;
  private long gainSeen;
  private long undecidedSeen;

  /** It changes whenever totals may have been changed behind the backs of their accounts. */
  long generation;

  public Ownership(int workers, Limits limits, Couriers couriers) {
    this.limits = limits;
    this.couriers = couriers;
    members = new OwnedMemory[workers];
    shift = Long.numberOfLeadingZeros(workers) - 2;
    floors = new long[workers];
    Arrays.setAll(floors, this::rangeStart);
  }

  /** Makes the memory of a worker. */
  public OwnedMemory join(int worker, OwnedMemory.Runner runner) {
    OwnedMemory memory = new OwnedMemory(this, worker, runner);
    members[worker] = memory;
    return memory;
  }

  int workers() {
    return members.length;
  }

  OwnedMemory member(int worker) {
    return requireNonNull(members[worker]);
  }

  /** The first position of a worker's log. Even 1,024 workers have 2^51 each. */
  long rangeStart(int worker) {
    return (worker + 1L) << shift;
  }

  /** The worker that owns an object with this tag, or -1. */
  int ownerOf(long tag) {
    int worker = (int) (tag >> shift) - 1;
    return tag > 0 && tag >= floors[worker] ? worker : -1;
  }

  long era() {
    return era;
  }

  /** Whether it is worth a pause to {@link #freeze}. The workers may be running. */
  public boolean wantsFreeze() {
    for (int worker = 0; worker < members.length; worker++) {
      if (member(worker).handovers.wantsFreeze()) {
        return true;
      }
    }
    return false;
  }

  /** Freezes the shared objects that have long been only read. All must be settled. */
  public void freeze() {
    for (int worker = 0; worker < members.length; worker++) {
      member(worker).handovers.freeze();
    }
  }

  /**
   * Whether so much time has gone into shared objects that it is worth finding out if they still
   * have to be shared, or withdrawn tasks are piling up. The workers may be running.
   */
  public boolean wantsRenewal() {
    long gain = -gainSeen;
    long undecided = -undecidedSeen;
    for (int worker = 0; worker < members.length; worker++) {
      gain += member(worker).counts.sharedUses;
      undecided += member(worker).counts.undecided;
    }
    return undecided > limits.undecided()
        || (gain > PARTS * RENEWAL_COST
            && gain > PARTS * (RENEWAL_COST + cost(counts()) - costSeen));
  }

  private long cost(OwnershipCounts counts) {
    return REQUEST_COST * (counts.foreignReads + counts.foreignWrites)
        + counts.reclaimed
        + counts.frozen * limits.reads();
  }

  /** Makes every object free, without touching any. No execution may be live. */
  public void renew() {
    era++;
    for (int worker = 0; worker < members.length; worker++) {
      floors[worker] = member(worker).renew();
    }
    OwnershipCounts counts = counts();
    costSeen = cost(counts);
    gainSeen = counts.sharedUses;
    undecidedSeen = counts.undecided;
  }

  /** Lets go of the garbage in the logs, when the engine is not to run for a while. */
  public void rest() {
    for (int worker = 0; worker < members.length; worker++) {
      member(worker).rest();
    }
  }

  /** Has each total take its value anew. No addition may be speculative or unreleased. */
  public void resettleTotals() {
    generation++;
  }

  /** The sum over all workers. */
  public OwnershipCounts counts() {
    OwnershipCounts sum = new OwnershipCounts();
    for (int worker = 0; worker < members.length; worker++) {
      sum.add(member(worker).counts);
    }
    return sum;
  }

  /** The entries that all workers have made in their undo logs, and their uses of versions. */
  public long loggedUses() {
    long sum = 0;
    for (int worker = 0; worker < members.length; worker++) {
      sum += member(worker).entries() + member(worker).counts.sharedUses;
    }
    return sum;
  }
}
