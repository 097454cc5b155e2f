package vtmc.vm.kernel;

import java.util.List;
import java.util.function.Consumer;
import jdk.internal.vm.annotation.Contended;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.VersionedMemory;
import vtmc.vm.order.PaddedList;

/** One worker's execution history: its finished executions that have not committed. */
@Contended
public final class ExecutionHistory {
  /** In order, but for doomed executions, which are left in until the next {@link #collect}. */
  private final PaddedList<Execution> executions = new PaddedList<>();

  private final PaddedList<Execution> halting = new PaddedList<>();

  private long bytes;
  private long committed;
  private long committedWork;
  private @Nullable Traffic traffic;
  private long cancelbacks;

  void add(Execution execution) {
    if (execution.isInOrder()) {
      executions.add(execution);
    } else {
      executions.add(placeOf(execution), execution);
    }
    bytes += execution.bytes;
    if (execution.halts()) {
      halting.add(execution);
    }
  }

  /** Where an execution goes among the live ones. */
  private int placeOf(Execution execution) {
    int low = 0;
    int high = executions.size();
    // Most belong at the end or near it, so the steps back begin small.
    for (int step = 1; low < high; step *= 2) {
      int probe = Math.max(high - step, (low + high) >>> 1);
      int live = probe;
      while (live >= low && !executions.get(live).isLive()) {
        live--;
      }
      if (live < low || Execution.compare(executions.get(live), execution) < 0) {
        low = probe + 1;
      } else {
        high = live;
      }
      step = Math.min(step, high);
    }
    return low;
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

  /** How many events it has committed. */
  long committed() {
    return committed;
  }

  /** The sum of their {@link Execution#work}. */
  long committedWork() {
    return committedWork;
  }

  /** Has it show what it commits to a sample, unless that is null. */
  void sampleInto(@Nullable Traffic sample) {
    traffic = sample;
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

  /**
   * Commits the executions that an end covers: collects their fossils, and moves them into a batch.
   * The last two arguments are for {@link CommitBatch#add}.
   */
  void collect(
      Committer.End end,
      VersionedMemory memory,
      CommitBatch batch,
      int signature,
      @Nullable Consumer<Task> trace) {
    batch.reset(executions.size());
    bytes = 0;
    int kept = 0;
    for (int i = 0; i < executions.size(); i++) {
      Execution execution = executions.get(i);
      if (!execution.isLive()) {
        continue;
      }
      if (kept > 0 || !end.covers(execution)) {
        executions.set(kept++, execution);
        bytes += execution.bytes;
        continue;
      }
      if (execution.claimed) {
        batch.add(execution, signature, trace);
        count(execution);
      }
      execution.markCommitted();
      memory.commit(execution);
      if (!execution.claimed) {
        execution.release();
      }
    }
    executions.truncate(kept);
    batch.leftBehind = kept;
    memory.forgetCommitted(executions.isEmpty() ? null : executions.getLast(), bytes);
  }

  private void count(Execution execution) {
    committed++;
    committedWork += execution.work;
    if (traffic != null) {
      traffic.note(execution);
    }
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
