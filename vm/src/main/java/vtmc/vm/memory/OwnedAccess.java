package vtmc.vm.memory;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/**
 * The fast path of {@link OwnedMemory}, which is short enough to be compiled into a model's code.
 * Where one of its tests fails, the access must go through {@link Memory}. None throws {@link
 * Abort}.
 */
@Contended
public final class OwnedAccess {
  /** The entries between two reports of what an execution holds. */
  private static final int REPORTED = 1 << 10;

  /** For any other kind of memory: all its tests fail. */
  public static final OwnedAccess CLOSED = new OwnedAccess(new UndoLog(0), 0);

  private final UndoLog log;

  /** The position of the running execution's first entry, or {@link Tags#NEVER}. */
  private long start = Tags.NEVER;

  /** Objects with a tag from here up to {@link #end} may be used with no look at their past. */
  private long plainFrom = Tags.NEVER;

  private final long end;

  /** As {@link OwnedHistory#floor}. */
  private long floor = Tags.NEVER;

  /** At first it is one that no tag has. */
  private int frozenHalf = Tags.highHalf(Tags.NEVER);

  /** The position at which the log needs attention. */
  private long limit;

  private long reported;
  private @Nullable Accessor running;

  OwnedAccess(UndoLog log, long end) {
    this.log = log;
    this.end = end;
  }

  /** Whether the running task may read an object's slots directly, until it next calls out. */
  public boolean mayRead(VersionedObject part) {
    long tag = part.tag;
    return (tag - start) >>> Tags.SPAN == 0 || mayReadFirst(part, tag);
  }

  private boolean mayReadFirst(VersionedObject part, long tag) {
    if (tag >= plainFrom && tag < end) {
      note(UndoLog.READ, part, part, 0);
      return true;
    }
    return Tags.highHalf(tag) == frozenHalf;
  }

  /** Whether it may write them directly, each after saving its value. */
  public boolean mayWrite(VersionedObject part) {
    long tag = part.tag;
    return tag >= plainFrom && tag < end;
  }

  public void saveWord(VersionedObject part, SlotObject object, int slot, long old) {
    log.keepWord(note(UndoLog.WORD, part, object, slot), old);
  }

  public void saveReference(
      VersionedObject part, SlotObject object, int slot, @Nullable Object old) {
    log.keepReference(note(UndoLog.REFERENCE, part, object, slot), old);
  }

  /** Owns an object that the running task has just made, which saves claiming it. */
  public void adopt(VersionedObject made) {
    if (plainFrom != Tags.NEVER) {
      made.tag = plainFrom;
    }
  }

  /**
   * Frees an object that is to go to another worker, if it is owned here and has never been used.
   */
  public void disown(VersionedObject made) {
    if (made.tag == floor) {
      made.publishTag(Tags.FREE);
    }
  }

  /** Adds an entry to an object's chain, and gives its position. */
  long note(int kind, VersionedObject part, VersionedObject object, int slot) {
    if (log.head >= limit) {
      makeRoom();
    }
    long position = log.add(kind, object, slot, part.tag);
    part.tag = position;
    return position;
  }

  void noteAddition(Total total) {
    makeRoom();
    log.add(UndoLog.ADDITION, total, 0, log.head);
  }

  @TruffleBoundary
  private void makeRoom() {
    if (log.head == log.end()) {
      log.grow();
    }
    report();
    if (running != null && running.isOldest()) {
      // Its writes need no entries, and the slow path leaves them out.
      plainFrom = Tags.NEVER;
    }
    limit = Math.min(log.end(), log.head + REPORTED);
  }

  private void report() {
    if (running != null && log.head > reported) {
      running.hold((log.head - reported) * UndoLog.ENTRY_BYTES);
    }
    reported = log.head;
  }

  /** Whether the running execution has made the entry that this tag stands for. */
  boolean isOwnEntry(long tag) {
    return (tag - start) >>> Tags.SPAN == 0;
  }

  void begin(Accessor accessor) {
    running = accessor;
    start = log.head;
    reported = start;
    limit = Math.min(log.end(), start + REPORTED);
  }

  /** Opens the fast path to all of the worker's objects. */
  void open() {
    plainFrom = floor;
  }

  /** Keeps the running execution, which has been undone, from all owned objects. */
  void shut() {
    start = Tags.NEVER;
    plainFrom = Tags.NEVER;
  }

  void end() {
    report();
    running = null;
    shut();
  }

  /** Comes after the log has been trimmed or renewed. */
  void refresh(long era, long least) {
    floor = least;
    frozenHalf = Tags.frozen(era);
    limit = log.head;
  }
}
