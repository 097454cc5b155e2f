package vtmc.vm.interpreter.session;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The snapshots of a session in their order, within a bound on memory. To make room it drops the
 * one that is missed least, so the gaps between them grow with their distance from the latest.
 */
final class Snapshots {
  private static final int MOST = 100;

  private final long room;
  private final List<Snapshot> snapshots = new ArrayList<>();

  Snapshots(long room) {
    this.room = room;
  }

  /** The size of the largest snapshot that is worth having. */
  long largest() {
    return room / 2;
  }

  long bytes() {
    return snapshots.stream().mapToLong(Snapshot::bytes).sum();
  }

  /** The first is of the empty session, and always stays. */
  void add(Snapshot snapshot) {
    long work = snapshot.mark().work();
    snapshots.add((int) snapshots.stream().filter(s -> s.mark().work() <= work).count(), snapshot);
    while (snapshots.size() > 1 && (snapshots.size() > MOST || bytes() > room)) {
      snapshots.remove(leastMissed(work));
    }
  }

  private int leastMissed(long focus) {
    int least = 1;
    for (int i = 2; i < snapshots.size(); i++) {
      least = loss(i, focus) < loss(least, focus) ? i : least;
    }
    return least;
  }

  /** The gap that dropping one would leave, against its distance. */
  private double loss(int index, long focus) {
    long gap = work(Math.min(index + 1, snapshots.size() - 1)) - work(index - 1);
    return (double) gap / (double) (1 + Math.abs(work(index) - focus));
  }

  private long work(int index) {
    return snapshots.get(index).mark().work();
  }

  /** The latest that is early enough, or else the first. */
  Snapshot latest(Predicate<SessionPosition> early) {
    return snapshots.reversed().stream()
        .filter(snapshot -> early.test(snapshot.mark()))
        .findFirst()
        .orElse(snapshots.getFirst());
  }

  void drop(Predicate<SessionPosition> late) {
    snapshots.subList(1, snapshots.size()).removeIf(snapshot -> late.test(snapshot.mark()));
  }
}
