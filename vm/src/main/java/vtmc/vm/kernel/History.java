package vtmc.vm.kernel;

import java.util.List;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.VersionedMemory;
import vtmc.vm.order.Pile;

/**
 * One worker's execution history: its finished attempts that have not committed. A round commits
 * them in three stages, and each stage is done by all workers before the next begins: {@link
 * #collect}, {@link #rank}, {@link #commit}.
 */
@Contended
final class History {
  /** Nearly in order, and with doomed attempts left in, until the next {@link #collect}. */
  private final Pile<Attempt> attempts = new Pile<>();

  private final Pile<Attempt> halting = new Pile<>();

  /** The events that commit in this round, in order, and their times for others to merge. */
  private final Pile<Attempt> batch = new Pile<>();

  private double[] times = new double[0];
  private final Pile<Attempt> visible = new Pile<>();

  private long bytes;
  private long batchWork;
  private long cancelbacks;

  void add(Attempt attempt) {
    attempts.add(attempt);
    bytes += attempt.bytes;
    if (attempt.halts()) {
      halting.add(attempt);
    }
  }

  /** Those that it holds, of which some may be doomed. */
  List<Attempt> uncommitted() {
    return attempts;
  }

  /** How many attempts it holds. */
  int size() {
    return attempts.size();
  }

  /** About how much memory they hold. */
  long bytes() {
    return bytes;
  }

  long cancelbacks() {
    return cancelbacks;
  }

  /** Gives up all its attempts, and hands over those that are live. */
  void drainLive(List<Attempt> into) {
    attempts.stream().filter(Attempt::isLive).forEach(into::add);
    attempts.clear();
    halting.clear();
    bytes = 0;
  }

  /** The last task that the latest {@link #collect} left behind. */
  @Nullable Task latest() {
    return attempts.isEmpty() ? null : attempts.getLast().task;
  }

  /** The earliest attempt that would end the run: the given one or one of these. */
  @Nullable Attempt earliestHalt(@Nullable Attempt soFar) {
    Attempt earliest = soFar;
    halting.removeIf(attempt -> !attempt.isLive());
    for (Attempt attempt : halting) {
      if (earliest == null || attempt.task.isBefore(earliest.task)) {
        earliest = attempt;
      }
    }
    return earliest;
  }

  /** Takes out the attempts up to and including {@code gvt}, or all if it is null. */
  void collect(@Nullable Task gvt, VersionedMemory memory) {
    attempts.removeIf(attempt -> !attempt.isLive());
    attempts.sort(Attempt::compare);
    if (times.length < attempts.size()) {
      times = new double[2 * attempts.size()];
    }
    batch.clear();
    batchWork = 0;
    int taken = 0;
    for (; taken < attempts.size(); taken++) {
      Attempt attempt = attempts.get(taken);
      if (gvt != null && attempt.time() >= gvt.time() && gvt.isBefore(attempt.task)) {
        break;
      }
      if (attempt.claimed) {
        times[batch.size()] = attempt.time();
        attempt.rank = batch.size();
        batch.add(attempt);
        batchWork += attempt.work;
      } else {
        retire(attempt, memory);
      }
    }
    attempts.subList(0, taken).clear();
    bytes = 0;
    for (int i = 0; i < attempts.size(); i++) {
      bytes += attempts.get(i).bytes;
    }
  }

  List<Attempt> batch() {
    return batch;
  }

  int batchSize() {
    return batch.size();
  }

  /** The sum of the batch's {@link Attempt#work}. */
  long batchWork() {
    return batchWork;
  }

  /** The time of the batch's last event; the batch must not be empty. */
  double batchEnd() {
    return times[batch.size() - 1];
  }

  /** Counts, for each event of the batch, the events of another batch that are before it. */
  void rank(History other) {
    int size = batch.size();
    int otherSize = other.batch.size();
    double[] otherTimes = other.times;
    int passed = 0;
    for (int i = 0; i < size && otherSize > 0; i++) {
      double time = times[i];
      while (passed < otherSize
          && (otherTimes[passed] < time
              || (otherTimes[passed] == time
                  && Attempt.compare(other.batch.get(passed), batch.get(i)) < 0))) {
        passed++;
      }
      batch.get(i).rank += passed;
    }
  }

  /**
   * Gives the batch its ranks and collects its fossils.
   *
   * @param traced whether every event is visible, and not only those with effects
   */
  void commit(long firstRank, VersionedMemory memory, boolean traced) {
    for (int i = 0; i < batch.size(); i++) {
      Attempt attempt = batch.get(i);
      attempt.rank += firstRank;
      attempt.task.rank(attempt.rank);
      retire(attempt, memory);
      if (traced || attempt.effects.length > 0) {
        visible.add(attempt);
      }
    }
  }

  private static void retire(Attempt attempt, VersionedMemory memory) {
    attempt.markCommitted();
    memory.commit(attempt);
    attempt.release();
  }

  /** Hands over the committed attempts that the world is to see, in order. */
  void drainVisible(List<Attempt> into) {
    into.addAll(visible);
    visible.clear();
  }

  /**
   * Cancelback: dooms the last of the attempts that the latest {@link #collect} left behind, until
   * at most {@code most} remain and all but the last of those fit in {@code room} bytes.
   */
  void cancelBack(int most, long room) {
    while (attempts.size() > most || (bytes >= room && bytes - attempts.getLast().bytes >= room)) {
      doomLast();
      cancelbacks++;
    }
  }

  void doomAll() {
    while (!attempts.isEmpty()) {
      doomLast();
    }
  }

  private void doomLast() {
    Attempt attempt = attempts.removeLast();
    bytes -= attempt.bytes;
    attempt.sparesNothing = true;
    attempt.doom();
  }
}
