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
  /** Nearly in order, and with doomed executions left in, until the next {@link #collect}. */
  private final PaddedList<Execution> executions = new PaddedList<>();

  private final PaddedList<Execution> halting = new PaddedList<>();

  private long bytes;
  private long committed;
  private long committedWork;
  private @Nullable Traffic traffic;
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
   * Moves the executions up to and including {@code gvt}, or all if it is null, into a batch. The
   * last two arguments are for {@link CommitBatch#add}.
   */
  void collect(
      @Nullable Task gvt,
      VersionedMemory memory,
      CommitBatch batch,
      int signature,
      @Nullable Consumer<Task> trace) {
    executions.removeIf(execution -> !execution.isLive());
    executions.sort(Execution::compare);
    batch.reset(executions.size());
    int taken = 0;
    for (; taken < executions.size(); taken++) {
      Execution execution = executions.get(taken);
      if (gvt != null && execution.time() >= gvt.time() && gvt.isBefore(execution.task)) {
        break;
      }
      if (execution.claimed) {
        batch.add(execution, signature, trace);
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

  /** Gives the events of its batch their ranks, and collects their fossils. */
  void commit(CommitBatch batch, long firstRank, VersionedMemory memory) {
    for (int i = 0; i < batch.size; i++) {
      Execution execution = batch.get(i);
      execution.task.rank(firstRank + batch.ranks[i]);
      committedWork += execution.work;
      if (traffic != null) {
        traffic.note(execution);
      }
      retire(execution, memory);
    }
    committed += batch.size;
    memory.forgetCommitted(executions.isEmpty() ? null : executions.getLast(), bytes);
  }

  private static void retire(Execution execution, VersionedMemory memory) {
    execution.markCommitted();
    memory.commit(execution);
    execution.release();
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
