package vtmc.vm.kernel;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Moves blocks of entities between workers. All tasks of one entity are run and undone by one
 * worker at a time, so a block moves whole: with its pending tasks and with its executions that
 * have not committed. Nothing is rolled back. All workers must be paused, with no mail in transit.
 */
final class Mover {
  private final List<Worker> workers;
  private final Homes homes;
  private long moves;

  Mover(List<Worker> workers, Homes homes) {
    this.workers = workers;
    this.homes = homes;
  }

  long moves() {
    return moves;
  }

  Homes homes() {
    return homes;
  }

  /** The blocks that cannot move just now, because one of their tasks is running. */
  BitSet pinned() {
    BitSet pinned = new BitSet();
    for (Worker worker : workers) {
      Attempt running = worker.running();
      int block = running == null ? Homes.NONE : homes.blockOf(running.task);
      if (block != Homes.NONE) {
        pinned.set(block);
      }
    }
    return pinned;
  }

  /** Gives each block that is not pinned to the worker that is wanted for it. */
  void move(int[] wanted) {
    int[] owners = homes.owners();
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
    homes.assign(wanted);
    for (Worker worker : workers) {
      if (loses[worker.id()]) {
        sendHome(worker);
      }
    }
  }

  /** Sends a worker's tasks and executions to the workers that now have their affinities. */
  void sendHome(Worker worker) {
    for (Task task : worker.queue().drain()) {
      workers.get(worker.destination(task)).queue().add(task);
    }
    List<Attempt> attempts = new ArrayList<>();
    worker.history().drainLive(attempts);
    for (Attempt attempt : attempts) {
      workers.get(worker.destination(attempt.task)).adopt(attempt);
    }
  }
}
