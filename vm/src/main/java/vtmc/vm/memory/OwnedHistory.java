package vtmc.vm.memory;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/**
 * The past of the objects that one worker owns. It answers who has used an object, undoes
 * executions, and turns an object's past into versions.
 *
 * <p>In an object's chain of entries, whoever comes after a write is later in virtual time than the
 * writer, and whoever comes before it is earlier. Only readers may be out of order among
 * themselves.
 */
@Contended
final class OwnedHistory {
  final UndoLog log;
  final Turns turns = new Turns();
  private final OwnershipCounts counts;
  private final long origin;

  /** The tag of an object that this worker owns and no live execution has used. */
  long floor;

  /** The executions that are being undone, each of which waits for those after it. */
  private @Nullable Accessor[] undoing = new Accessor[8];

  /** For each of those, the position before which its entries are still to be undone. */
  private long[] cursors = new long[undoing.length];

  OwnedHistory(long first, OwnershipCounts counts) {
    this.counts = counts;
    origin = first;
    floor = first;
    log = new UndoLog(first + 1);
  }

  /** How many entries it has ever made. */
  long entries() {
    return log.head - origin;
  }

  /** Makes all its tags count as free. No execution may be live. */
  void renew() {
    turns.trim();
    floor = log.head++;
    log.clear();
  }

  /** The execution that made an entry, unless it is undone, or nothing can undo it any more. */
  private @Nullable Accessor speculator(long position) {
    Accessor user = turns.at(position);
    return user == null || user.isCommitted() || user.isOldest() ? null : user;
  }

  /**
   * Undoes those whose use of an object should have come after a straggler's: later writers, and
   * later readers too if the straggler writes.
   *
   * @return false if a reader gave up, after passing over {@code longest} other readers
   */
  boolean makeWay(Accessor straggler, VersionedObject part, boolean writes, int longest) {
    int passed = 0;
    for (long position = part.tag; position >= log.tail; position = log.previous(position)) {
      boolean wrote = log.isWrite(position);
      if (!wrote && !writes) {
        if (++passed > longest) {
          return false;
        }
        continue;
      }
      Accessor user = turns.at(position);
      if (user != null && user != straggler && !user.isCommitted() && straggler.isBefore(user)) {
        counts.overtaken++;
        user.doomAt(part, straggler);
        undo(user);
      } else if (user != null && wrote) {
        break;
      }
    }
    return true;
  }

  /** Undoes a doomed execution, and first dooms and undoes all that have seen its writes. */
  void undo(Accessor doomed) {
    if (!turns.has(doomed)) {
      return;
    }
    if (doomed.isOldest()) {
      // The run is being broken off. Its log has gaps, and its objects may have left.
      turns.remove(doomed);
      return;
    }
    for (int depth = push(0, doomed); depth > 0; ) {
      Accessor user = requireNonNull(undoing[depth - 1]);
      Accessor dependent = undoEntries(user, depth - 1);
      if (dependent != null) {
        depth = push(depth, dependent);
      } else {
        turns.remove(user);
        undoing[--depth] = null;
      }
    }
  }

  private int push(int depth, Accessor user) {
    if (depth == undoing.length) {
      undoing = Arrays.copyOf(undoing, 2 * depth);
      cursors = Arrays.copyOf(cursors, 2 * depth);
    }
    undoing[depth] = user;
    cursors[depth] = turns.end(user, log.head);
    return depth + 1;
  }

  /** Goes back through an execution's entries, and stops to give one who must be undone first. */
  private @Nullable Accessor undoEntries(Accessor user, int level) {
    long start = turns.start(user);
    for (long position = cursors[level] - 1; position >= start; position--) {
      int kind = log.kind(position);
      if (kind == UndoLog.VOID) {
        counts.undoneAfterHandover++;
      } else if (kind == UndoLog.ADDITION) {
        ((Total) log.object(position)).retract(user);
      } else {
        VersionedObject part = log.part(position);
        if (kind != UndoLog.READ) {
          Accessor dependent = userAfter(part, position, user);
          if (dependent != null) {
            dependent.doomAt(part, user);
            cursors[level] = position + 1;
            return dependent;
          }
          log.restore(position);
        }
        if (part.tag == position) {
          unlink(part);
        }
      }
    }
    return null;
  }

  /**
   * The last other execution to have used an object after an entry. If none, that is its latest.
   */
  private @Nullable Accessor userAfter(VersionedObject part, long position, Accessor writer) {
    while (part.tag > position) {
      Accessor user = turns.at(part.tag);
      if (user != null && user != writer) {
        return user;
      }
      unlink(part);
    }
    return null;
  }

  private void unlink(VersionedObject part) {
    part.tag = Math.max(log.previous(part.tag), floor);
  }

  /** The entries of an object that speculative executions have made, latest first. */
  long[] liveEntries(VersionedObject part) {
    long[] found = {};
    int count = 0;
    for (long position = part.tag; position >= log.tail; position = log.previous(position)) {
      if (speculator(position) != null) {
        found = count < found.length ? found : Arrays.copyOf(found, 2 * count + 2);
        found[count++] = position;
      } else if (log.isWrite(position) && turns.at(position) != null) {
        break;
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** What a word of an owned object was at GVT. */
  long settledWord(SlotObject object, int slot) {
    long settled = object.word(slot);
    for (long position : liveEntries(object)) {
      if (log.kind(position) == UndoLog.WORD && log.slot(position) == slot) {
        settled = log.oldWord(position);
      }
    }
    return settled;
  }

  /**
   * Gives up an object to space-time memory, with the stack of versions that it would have had
   * there. Nothing is undone.
   */
  void share(VersionedObject part, int sharedHalf, int rivals) {
    long[] entries = liveEntries(part);
    Version top = entries.length == 0 ? null : new Version(part, null, null);
    double lastUse = 0;
    for (int i = entries.length - 1; i >= 0; i--) {
      long position = entries[i];
      Accessor user = requireNonNull(turns.at(position));
      lastUse = Math.max(lastUse, user.time());
      top = replay(position, user, requireNonNull(top), rivals);
      log.cancel(position);
    }
    part.top = top;
    part.tally = 0;
    counts.shared++;
    part.publishTag(Tags.usedAt(Tags.of(sharedHalf), lastUse));
  }

  private Version replay(long position, Accessor user, Version top, int rivals) {
    int kind = log.kind(position);
    if (kind == UndoLog.READ) {
      if (top.writer != user) {
        top.log(user, rivals);
      }
      return top;
    }
    Version version = top.writer == user ? top : new Version(top.part, user, top);
    SlotObject object = (SlotObject) log.object(position);
    int slot = log.slot(position);
    switch (kind) {
      case UndoLog.WORD -> version.save(object, Version.wordKey(slot), log.oldWord(position), null);
      case UndoLog.REFERENCE ->
          version.save(object, Version.referenceKey(slot), 0, log.oldReference(position));
      default -> version.saveRoom((GrowingObject) object, log.oldWord(position));
    }
    return version;
  }
}
