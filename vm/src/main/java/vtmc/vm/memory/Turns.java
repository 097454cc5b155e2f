package vtmc.vm.memory;

import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;

/**
 * One worker's executions in the order in which it began them, each with its stretch of the {@link
 * UndoLog}. A turn is an execution's number in that order, and may wrap around.
 */
@Contended
final class Turns {
  private static final int LEAST_CAPACITY = 1 << 8;

  /** Null for one that has been undone. */
  private @Nullable Accessor[] users = new Accessor[LEAST_CAPACITY];

  private long[] starts = new long[LEAST_CAPACITY];
  private int first;
  private int next;

  /** Adds an execution whose entries begin at a position. */
  void add(Accessor user, long start) {
    if (next - first == users.length) {
      grow();
    }
    user.turn = next++;
    users[user.turn & (users.length - 1)] = user;
    starts[user.turn & (starts.length - 1)] = start;
  }

  private void grow() {
    @Nullable Accessor[] moreUsers = new Accessor[2 * users.length];
    long[] moreStarts = new long[moreUsers.length];
    for (int turn = first; turn != next; turn++) {
      moreUsers[turn & (moreUsers.length - 1)] = users[turn & (users.length - 1)];
      moreStarts[turn & (moreUsers.length - 1)] = starts[turn & (users.length - 1)];
    }
    users = moreUsers;
    starts = moreStarts;
  }

  int size() {
    return next - first;
  }

  /** Whether an execution is here, and has not been undone. */
  boolean has(Accessor user) {
    return users[user.turn & (users.length - 1)] == user;
  }

  /** Whether any is doomed, and has yet to be undone. */
  boolean hasDoomed() {
    for (int turn = first; turn != next; turn++) {
      Accessor user = users[turn & (users.length - 1)];
      if (user != null && user.isDoomed()) {
        return true;
      }
    }
    return false;
  }

  void remove(Accessor user) {
    users[user.turn & (users.length - 1)] = null;
  }

  long start(Accessor user) {
    return starts[user.turn & (starts.length - 1)];
  }

  /** Where an execution's entries end, in a log that has this head. */
  long end(Accessor user, long head) {
    return user.turn + 1 == next ? head : starts[(user.turn + 1) & (starts.length - 1)];
  }

  /** The execution that made an entry from the tail on, or null if it has been undone. */
  @Nullable Accessor at(long position) {
    int mask = users.length - 1;
    int low = first;
    for (int left = next - first; left > 1; ) {
      int half = left >>> 1;
      low += starts[(low + half) & mask] <= position ? half : 0;
      left -= half;
    }
    return users[low & mask];
  }

  /** Forgets those at the front that are committed or undone, and gives the first that is left. */
  @Nullable Accessor trim() {
    for (; first != next; first++) {
      Accessor user = users[first & (users.length - 1)];
      if (user != null && !user.isCommitted()) {
        return user;
      }
      users[first & (users.length - 1)] = null;
    }
    return null;
  }
}
