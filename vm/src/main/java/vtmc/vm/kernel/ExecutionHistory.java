package vtmc.vm.kernel;

import java.util.List;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.VersionedMemory;
import vtmc.vm.order.PaddedList;

/**
 * One worker's execution history: its finished executions that have not committed. A round commits
 * them in three stages, and each stage is done by all workers before the next begins: {@link
 * #collect}, {@link #rank}, {@link #commit}.
 */
@Contended
public final class ExecutionHistory {
  /** Nearly in order, and with doomed executions left in, until the next {@link #collect}. */
  private final PaddedList<Execution> executions = new PaddedList<>();

  private final PaddedList<Execution> halting = new PaddedList<>();

  /** The events that commit in this round, in order, and their times for others to merge. */
  private final PaddedList<Execution> batch = new PaddedList<>();

  private double[] times = new double[0];
  private final PaddedList<Execution> visible = new PaddedList<>();

  private long bytes;
  private long batchWork;
  private long cancelbacks;

  void add(Execution execution) {
    executions.add(execution);
    bytes += execution.bytes;
    if (execution.halts()) {
      halting.add(execution);
    }
  }

  /** Those that it holds, of which some may be doomed. */
  public List<Execution> uncommitted() {
    return executions;
  }

  /** How many executions it holds. */
  public int size() {
    return executions.size();
  }

  /** About how much memory they hold. */
  long bytes() {
    return bytes;
  }

  long cancelbacks() {
    return cancelbacks;
  }

  /** Gives up all its executions, and hands over those that are live. */
  void drainLive(List<Execution> into) {
    executions.stream().filter(Execution::isLive).forEach(into::add);
    executions.clear();
    halting.clear();
    bytes = 0;
  }

  /** The last task that the latest {@link #collect} left behind. */
  @Nullable Task latest() {
    return executions.isEmpty() ? null : executions.getLast().task;
  }

  /** The earliest execution that would end the run: the given one or one of these. */
  @Nullable Execution earliestHalt(@Nullable Execution soFar) {
    Execution earliest = soFar;
    halting.removeIf(execution -> !execution.isLive());
    for (Execution execution : halting) {
      if (earliest == null || execution.task.isBefore(earliest.task)) {
        earliest = execution;
      }
    }
    return earliest;
  }

  /** Takes out the executions up to and including {@code gvt}, or all if it is null. */
  void collect(@Nullable Task gvt, VersionedMemory memory) {
    executions.removeIf(execution -> !execution.isLive());
    executions.sort(Execution::compare);
    if (times.length < executions.size()) {
      times = new double[2 * executions.size()];
    }
    batch.clear();
    batchWork = 0;
    int taken = 0;
    for (; taken < executions.size(); taken++) {
      Execution execution = executions.get(taken);
      if (gvt != null && execution.time() >= gvt.time() && gvt.isBefore(execution.task)) {
        break;
      }
      if (execution.claimed) {
        times[batch.size()] = execution.time();
        execution.rank = batch.size();
        batch.add(execution);
        batchWork += execution.work;
      } else {
        retire(execution, memory);
      }
    }
    executions.subList(0, taken).clear();
    bytes = 0;
    for (int i = 0; i < executions.size(); i++) {
      bytes += executions.get(i).bytes;
    }
  }

  List<Execution> batch() {
    return batch;
  }

  int batchSize() {
    return batch.size();
  }

  /** The sum of the batch's {@link Execution#work}. */
  long batchWork() {
    return batchWork;
  }

  /** The time of the batch's last event; the batch must not be empty. */
  double batchEnd() {
    return times[batch.size() - 1];
  }

  /** Counts, for each event of the batch, the events of another batch that are before it. */
  void rank(ExecutionHistory other) {
    int size = batch.size();
    int otherSize = other.batch.size();
    double[] otherTimes = other.times;
    int passed = 0;
    for (int i = 0; i < size && otherSize > 0; i++) {
      double time = times[i];
      while (passed < otherSize
          && (otherTimes[passed] < time
              || (otherTimes[passed] == time
                  && Execution.compare(other.batch.get(passed), batch.get(i)) < 0))) {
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
      Execution execution = batch.get(i);
      execution.rank += firstRank;
      execution.task.rank(execution.rank);
      retire(execution, memory);
      if (traced || execution.effects.length > 0) {
        visible.add(execution);
      }
    }
  }

  private static void retire(Execution execution, VersionedMemory memory) {
    execution.markCommitted();
    memory.commit(execution);
    execution.release();
  }

  /** Hands over the committed executions that the world is to see, in order. */
  void drainVisible(List<Execution> into) {
    into.addAll(visible);
    visible.clear();
  }

  /**
   * Cancelback: dooms the last of the executions that the latest {@link #collect} left behind,
   * until at most {@code most} remain and all but the last of those fit in {@code room} bytes.
   */
  void cancelBack(int most, long room) {
    while (executions.size() > most
        || (bytes >= room && bytes - executions.getLast().bytes >= room)) {
      doomLast();
      cancelbacks++;
    }
  }

  void doomAll() {
    while (!executions.isEmpty()) {
      doomLast();
    }
  }

  private void doomLast() {
    Execution execution = executions.removeLast();
    bytes -= execution.bytes;
    execution.sparesNothing = true;
    execution.doom();
  }
}
