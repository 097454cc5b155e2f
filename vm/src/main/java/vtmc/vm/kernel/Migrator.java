package vtmc.vm.kernel;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Moves blocks of entities between workers. All tasks of one entity are run and undone by one
 * worker at a time, so a block moves whole: with its pending tasks and with its executions that
 * have not committed. Nothing is rolled back. All workers must be paused, with no mail in transit.
 */
public final class Migrator {
  private final List<Worker> workers;
  private final EntityMapping mapping;
  private final WorkerQueues queues;
  private long moves;

  Migrator(List<Worker> workers, EntityMapping mapping, WorkerQueues queues) {
    this.queues = queues;
    this.workers = workers;
    this.mapping = mapping;
  }

  /** About how many tasks a move would have to look at. */
  long pending() {
    return queues.size();
  }

  long moves() {
    return moves;
  }

  public EntityMapping mapping() {
    return mapping;
  }

  /** The blocks that cannot move just now, because one of their tasks is running. */
  BitSet pinned() {
    BitSet pinned = new BitSet();
    for (Worker worker : workers) {
      Execution running = worker.running();
      int block = running == null ? EntityMapping.NONE : mapping.blockOf(running.task);
      if (block != EntityMapping.NONE) {
        pinned.set(block);
      }
    }
    return pinned;
  }

  /** Gives each block that is not pinned to the worker that is wanted for it. */
  public void move(int[] wanted) {
    int[] owners = mapping.owners();
    pinned().stream().forEach(block -> wanted[block] = owners[block]);
    boolean[] loses = new boolean[workers.size()];
    boolean any = false;
    for (int block = 0; block < owners.length; block++) {
      if (wanted[block] != owners[block]) {
        loses[owners[block]] = true;
        any = true;
      }
    }
    moves += any ? 1 : 0;
    mapping.assign(wanted);
    for (Worker worker : workers) {
      if (loses[worker.id()]) {
        sendHome(worker);
      }
    }
  }

  /** Sends a worker's tasks and executions to the workers that now have their affinities. */
  void sendHome(Worker worker) {
    queues.sendHome(worker.id());
    List<Execution> executions = new ArrayList<>();
    worker.history().drainLive(executions);
    for (Execution execution : executions) {
      workers.get(worker.destination(execution.task)).adopt(execution);
    }
  }
}
