package vtmc.vm.memory;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the papers call an object: the unit of state on which tasks conflict, with one stack of
 * versions. Its slots lie in one {@link SlotObject} or in several.
 */
public abstract class VersionedObject {
  /**
   * Some slots of one row of an object.
   *
   * @param end left out. It may lie past what the object has room for so far.
   */
  public record Stretch(SlotObject object, boolean references, int first, int end) {
    /** How many of its slots the object has room for. */
    public int size() {
      return Math.max(
          0, Math.min(end, references ? object.referenceCount() : object.wordCount()) - first);
    }
  }

  private static final int HELD = 1;
  private static final int PRIVATE = 2;
  private static final int ONE_HOLDING = 4;
  private static final int SPINS_BEFORE_YIELD = 200;
  private static final VarHandle STAMP;
  private static final VarHandle TAG;
  private static final VarHandle PLACEMENT;

  static {
    try {
      STAMP = MethodHandles.lookup().findVarHandle(VersionedObject.class, "stamp", int.class);
      TAG = MethodHandles.lookup().findVarHandle(VersionedObject.class, "tag", long.class);
      PLACEMENT =
          MethodHandles.lookup().findVarHandle(VersionedObject.class, "placement", Object.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  /** The top of the version stack; null until a speculative task first uses this part. */
  @Nullable Version top;

  /** Who may use it without a lock, as {@link Tags} explains. */
  long tag;

  /**
   * While it is owned, how often its owner has changed. While it is shared, reads since a write.
   */
  short tally;

  /** A sequence lock: two flags, and a count of how often it has been held. */
  private int stamp;

  /** Where a memory that keeps values elsewhere has put this part's; or an attachment. */
  private @Nullable Object placement;

  protected VersionedObject() {}

  /** All of its slots. */
  public abstract List<Stretch> stretches();

  /** What it is part of, if that has a place among the workers. */
  public @Nullable Located location() {
    return null;
  }

  /** Is told that a conflict here has rolled back an event. Any thread may call it. */
  public void blame() {}

  /**
   * Whether such parts are many and mostly unused. One that rests gives up its version stack, which
   * saves memory and costs an allocation at its next use.
   */
  protected boolean restsLong() {
    return false;
  }

  /**
   * Before any task can reach it: promises that one worker at a time runs and undoes all the tasks
   * that use it, so that it needs no lock.
   */
  protected final void makePrivate() {
    stamp = PRIVATE;
  }

  public final @Nullable Object placement() {
    return placement instanceof Attachment attached ? attached.placement : placement;
  }

  public final void place(Object where) {
    if (placement instanceof Attachment attached) {
      attached.placement = where;
    } else {
      placement = where;
    }
  }

  public final @Nullable Attachment attachment() {
    return PLACEMENT.getAcquire(this) instanceof Attachment attached ? attached : null;
  }

  /** Gives it an attachment unless another thread is first, and gives the one that it then has. */
  public final Attachment attach(Attachment offered) {
    while (true) {
      Object seen = PLACEMENT.getAcquire(this);
      if (seen instanceof Attachment attached) {
        return attached;
      }
      offered.placement = seen;
      if (PLACEMENT.compareAndSet(this, seen, (Object) offered)) {
        return offered;
      }
    }
  }

  /**
   * Comes under the lock, before a task uses the stack. A stack that GVT has passed holds nothing
   * that matters, and has mostly left the cache, so a new one costs less than a look at it.
   */
  final void noteUse(Accessor user) {
    double lastUse = Tags.lastUse(tag);
    if (lastUse < user.time()) {
      if (lastUse < user.gvt) {
        top = null;
      }
      tag = Tags.usedAt(tag, user.time());
    }
  }

  /** Its tag, and with that all that was written before {@link #publishTag} or a claim. */
  final long latestTag() {
    return (long) TAG.getAcquire(this);
  }

  final void publishTag(long next) {
    TAG.setRelease(this, next);
  }

  /** Changes the tag of an object that has no owner, unless another worker is first. */
  final boolean claim(long seen, long next) {
    return TAG.compareAndSet(this, seen, next);
  }

  /** Begins a read without the lock. */
  final int stamp() {
    return (int) STAMP.getAcquire(this);
  }

  /** Whether no one has held the lock since {@link #stamp} gave this. */
  final boolean isUnchanged(int seen) {
    VarHandle.acquireFence();
    return stamp() == seen && (seen & HELD) == 0;
  }

  final void lock() {
    for (int spins = 1; ; spins++) {
      int seen = stamp();
      if (seen == PRIVATE
          || ((seen & HELD) == 0 && STAMP.weakCompareAndSet(this, seen, seen | HELD))) {
        return;
      }
      if (spins % SPINS_BEFORE_YIELD == 0) {
        letHolderRun();
      } else {
        Thread.onSpinWait();
      }
    }
  }

  // With more threads than cores the holder may be off its core, and spinning would keep it off.
  @SuppressWarnings("ThreadPriorityCheck")
  private static void letHolderRun() {
    Thread.yield();
  }

  final void unlock() {
    int held = stamp;
    if (held != PRIVATE) {
      STAMP.setRelease(this, held - HELD + ONE_HOLDING);
    }
  }
}
