package vtmc.vm.memory;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jspecify.annotations.Nullable;
import vtmc.vm.order.Position;

/**
 * One execution of a task, as memory knows it: what the data dependence arcs point at. It is live
 * until it is either doomed or committed.
 */
public abstract class Accessor {
  private static final int LIVE = 0;
  private static final int DOOMED = 1;
  private static final int COMMITTED = 2;
  private static final AtomicIntegerFieldUpdater<Accessor> STATE =
      AtomicIntegerFieldUpdater.newUpdater(Accessor.class, "state");

  private final Position position;
  private final double time;
  final double gvt;
  private volatile int state;

  /** The latest version that this execution made, which leads to the others. */
  @Nullable AccessLog writes;

  /** Its number among the executions of an {@link OwnedMemory}. */
  int turn;

  boolean inOrder;

  /** Makes an execution, while none that is earlier than {@code gvt} can be undone. */
  protected Accessor(Position position, double gvt) {
    this.position = position;
    this.time = position.time();
    this.gvt = gvt;
  }

  /** Its position's time, which is at hand without a further cache miss. */
  public final double time() {
    return time;
  }

  /** Each must be live, or have a version in a stack. */
  final boolean isBefore(Accessor other) {
    return time < other.time || (time == other.time && position.isBefore(other.position));
  }

  /** Unlinks and gives the first of its versions, for retracting or committing them all. */
  public final @Nullable AccessLog takeWrites() {
    AccessLog first = writes;
    writes = null;
    return first;
  }

  public final boolean isLive() {
    return state == LIVE;
  }

  /** Whether it is known to be later than all live executions that its worker began before it. */
  public final boolean isInOrder() {
    return inOrder;
  }

  protected final boolean isCommitted() {
    return state == COMMITTED;
  }

  final boolean isDoomed() {
    return state == DOOMED;
  }

  /** Decides that this execution must be rolled back, or gives false if it is no longer live. */
  public final boolean doom() {
    boolean wasLive = state == LIVE && STATE.compareAndSet(this, LIVE, DOOMED);
    if (wasLive) {
      doomed();
    }
    return wasLive;
  }

  /** Called once, by any thread, perhaps under an object's lock: it may only leave a message. */
  protected abstract void doomed();

  /**
   * Comes before {@link #doomed} if an object was the reason, perhaps under that object's lock.
   *
   * @param culprit a live execution that wrote there, or a doomed one whose version was popped;
   *     null if room was needed
   */
  protected void lostAt(VersionedObject part, @Nullable Accessor culprit) {}

  /** Whether all earlier tasks have committed, so that what this overwrites need not be kept. */
  public boolean isOldest() {
    return false;
  }

  /**
   * Whether it is the oldest and all later work is undone, so that it may use anything directly.
   */
  public boolean isAlone() {
    return false;
  }

  /** Whether its task has no entity, and should run near the first state that it uses. */
  public boolean seeksPlace() {
    return false;
  }

  /**
   * Is told of about how many more bytes are in use until this commits or is undone. It is called
   * by the thread that runs it, perhaps under an object's lock, and may doom it.
   */
  public void hold(long bytes) {}

  /** Dooms it because of a conflict at an object, unless it is no longer live. */
  final void doomAt(VersionedObject part, @Nullable Accessor culprit) {
    if (state == LIVE && STATE.compareAndSet(this, LIVE, DOOMED)) {
      lostAt(part, culprit);
      doomed();
    }
  }

  /** Marks an execution that GVT has passed. */
  public final void markCommitted() {
    STATE.lazySet(this, COMMITTED);
  }
}
