package vtmc.vm.interpreter.runtime;

import static java.util.Objects.requireNonNull;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.WatchLists.Slot;
import vtmc.vm.memory.SlotObject;

/**
 * The part of {@code wait_until} on one processor. While a test runs, it gathers the lists of the
 * variables that are read. If the process then waits, it joins those lists. A write empties its
 * list, and those who were on it are woken when the writing task ends.
 *
 * <p>A process stays on the lists that were not written, but counts there only while it is in the
 * state in which it joined.
 */
public final class Watches {
  /**
   * When a process began to wait. Among those of one instant that is told by a ticket, which is
   * drawn at commit: a counter that tasks share would make every wait conflict with every other.
   */
  private static final class Turn {
    final double began;
    volatile long ticket;

    Turn(double began) {
      this.began = began;
    }
  }

  private record Watcher(ProcessObject process, long state, Turn turn) {}

  /**
   * A list that never changes. Those who no longer wait are dropped at the length {@code limit}.
   */
  private record Link(Watcher watcher, @Nullable Link next, int length, int limit) {}

  private static final int LEAST_LIMIT = 8;

  private static final Comparator<Watcher> BY_TIME =
      Comparator.comparingDouble(watcher -> watcher.turn.began);

  private final TaskContext context;
  private final List<Slot> read = new ArrayList<>();
  private final List<Link> written = new ArrayList<>();
  private boolean noting;

  Watches(TaskContext context) {
    this.context = context;
  }

  /** Forgets what a task that was aborted has left. */
  void clear() {
    read.clear();
    written.clear();
    noting = false;
  }

  public void noteReads(boolean on) {
    noting = on;
    if (on) {
      read.clear();
    }
  }

  boolean isNoting() {
    return noting;
  }

  public void noteRead(SlotObject object, int key) {
    Slot slot = WatchLists.of(object, key);
    if (read.isEmpty() || read.getLast() != slot) {
      read.add(slot);
    }
  }

  /** Gives a process that begins to wait its turn, which it keeps until its test holds. */
  public void takeTurn(ProcessObject process) {
    Turn turn = new Turn(context.now());
    RunStatements runs = context.simulation().runs();
    context.emit(() -> turn.ticket = runs.nextTicket());
    WatchLists.of(process, 0).set(context, turn);
  }

  /** Has a process, which has gone to sleep in this state, join the lists that its test read. */
  void join(ProcessObject process, long state) {
    Turn turn = (Turn) requireNonNull(WatchLists.of(process, 0).get(context));
    Watcher watcher = new Watcher(process, state, turn);
    for (Slot slot : read) {
      Link first = (Link) slot.get(context);
      if (first == null || first.watcher.turn != turn || first.watcher.state != state) {
        slot.set(context, prepend(watcher, first));
      }
    }
    read.clear();
  }

  private Link prepend(Watcher watcher, @Nullable Link first) {
    if (first == null) {
      return new Link(watcher, null, 1, LEAST_LIMIT);
    }
    if (first.length < first.limit) {
      return new Link(watcher, first, first.length + 1, first.limit);
    }
    List<Watcher> kept = new ArrayList<>(List.of(watcher));
    gatherWaiting(first, kept);
    Link rebuilt = null;
    int limit = 2 * kept.size() + LEAST_LIMIT;
    for (int length = 1; length <= kept.size(); length++) {
      rebuilt = new Link(kept.get(kept.size() - length), rebuilt, length, limit);
    }
    return requireNonNull(rebuilt);
  }

  private void gatherWaiting(Link first, List<Watcher> waiting) {
    for (Link link = first; link != null; link = link.next) {
      if (link.watcher.process.isIn(context, link.watcher.state)) {
        waiting.add(link.watcher);
      }
    }
  }

  /** Is told of a write to a variable. */
  public static void noteWrite(TaskContext context, SlotObject object, int key) {
    if (context.runsTrees() && !context.isTopLevel()) {
      // No process runs beside a tree, so no list can be made meanwhile.
      if (WatchLists.find(object, key) != null) {
        context.tree().onCommit(top -> noteWrite(top, object, key));
      }
      return;
    }
    // A speculative task must read even a list that is yet to be joined, to be undone if it is.
    Slot slot = context.isDirect() ? WatchLists.find(object, key) : WatchLists.of(object, key);
    if (slot != null && slot.get(context) instanceof Link first) {
      slot.set(context, null);
      context.watches().written.add(first);
    }
  }

  /** Wakes those whose variables have been written, in the order in which they began to wait. */
  @TruffleBoundary(transferToInterpreterOnException = false)
  void wake() {
    if (written.isEmpty()) {
      return;
    }
    List<Watcher> woken = new ArrayList<>();
    written.forEach(first -> gatherWaiting(first, woken));
    written.clear();
    woken.sort(BY_TIME);
    if (lacksTickets(woken)) {
      context.awaitOldest();
    }
    woken.sort(Watches::compare);
    woken.forEach(watcher -> watcher.process.resume(context));
  }

  /** It reads only the tickets of a tie, since any other may be drawn in the middle of a sort. */
  private static int compare(Watcher a, Watcher b) {
    int byTime = BY_TIME.compare(a, b);
    return byTime != 0 || a.turn == b.turn ? byTime : Long.compare(a.turn.ticket, b.turn.ticket);
  }

  private static boolean lacksTickets(List<Watcher> byTime) {
    for (int i = 1; i < byTime.size(); i++) {
      Turn a = byTime.get(i - 1).turn;
      Turn b = byTime.get(i).turn;
      if (a != b && a.began == b.began && (a.ticket == 0 || b.ticket == 0)) {
        return true;
      }
    }
    return false;
  }

  /** Gives what puts back those whom top-level code has yet to wake. */
  Runnable saved() {
    List<Link> copy = List.copyOf(written);
    return () -> {
      clear();
      written.addAll(copy);
    };
  }
}
