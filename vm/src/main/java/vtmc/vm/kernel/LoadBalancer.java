package vtmc.vm.kernel;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Evens out the work that workers commit. What is rolled back does not count, since it is the idle
 * workers that run too far ahead.
 *
 * <p>It looks at the workers' totals for a period. Only if those are skewed does it count the work
 * of each block, for one more period, and then move blocks from the busiest workers to the idlest.
 */
public final class LoadBalancer implements Balancer {
  /** The busiest worker's load, over the mean, that is left alone. */
  private static final double TOLERATED = 1.1;

  /** A move must lower the greatest load to this share of what it was. */
  private static final double WORTH_MOVING = 0.93;

  /** A period has this many events for each worker, so that chance does not look like skew. */
  private static final int EVENTS = 1024;

  /** It also has this much work for each pending task, since a move touches all of those. */
  private static final int WORK_PER_TASK = 4;

  private static final int LEAST_WORK = 1 << 15;
  private static final int MOST_FAILURES = 4;

  private final long[] loads;
  private long @Nullable [] blocks;
  private long events;
  private long work;

  /** How often in a row no move would have helped. Each time doubles the wait for the next try. */
  private int failures;

  public LoadBalancer(int workers) {
    loads = new long[workers];
  }

  @Override
  public void balance(List<Worker> workers, Migrator migrator) {
    long pending = migrator.pending();
    for (Worker worker : workers) {
      count(worker, migrator.mapping());
    }
    int doublings = blocks == null ? failures : 0;
    if (events >> doublings < (long) EVENTS * loads.length
        || work >> doublings < Math.max(LEAST_WORK, WORK_PER_TASK * pending)) {
      return;
    }
    long greatest = loads[busiest()];
    boolean skewed = (double) greatest * loads.length > TOLERATED * (double) work;
    if (skewed && blocks != null) {
      int[] owners = migrator.mapping().owners();
      long[] weights = blocks;
      // A block of no weight stays, and another goes in its place.
      migrator.pinned().stream().forEach(block -> weights[block] = 0);
      evenOut(weights, owners);
      boolean helps = (double) loads[busiest()] < WORTH_MOVING * (double) greatest;
      failures = helps ? 0 : Math.min(failures + 1, MOST_FAILURES);
      if (helps) {
        migrator.move(owners);
      }
    }
    blocks = skewed && blocks == null ? new long[migrator.mapping().blocks()] : null;
    Arrays.fill(loads, 0);
    events = 0;
    work = 0;
  }

  /** Counts what a worker committed in the round before. */
  private void count(Worker worker, EntityMapping mapping) {
    ExecutionHistory history = worker.history();
    loads[worker.id()] += history.batchWork();
    work += history.batchWork();
    events += history.batchSize();
    if (blocks != null) {
      for (Execution execution : history.batch()) {
        int block = mapping.blockOf(execution.task);
        if (block != EntityMapping.NONE) {
          blocks[block] += execution.work;
        }
      }
    }
  }

  /** Changes the owners of blocks, and {@link #loads} to what that would make them. */
  private void evenOut(long[] weights, int[] owners) {
    boolean moved = true;
    for (int pass = 0; moved && pass < 4 * loads.length; pass++) {
      int from = busiest();
      int to = idlest();
      moved = false;
      // Neighbours often share state, so the blocks nearest to the taker's go first.
      for (int i = 0; i < owners.length; i++) {
        int block = to < from ? i : owners.length - 1 - i;
        long weight = weights[block];
        if (owners[block] == from && weight > 0 && 3 * weight <= 2 * (loads[from] - loads[to])) {
          owners[block] = to;
          loads[from] -= weight;
          loads[to] += weight;
          moved = true;
        }
      }
    }
  }

  private int busiest() {
    int found = 0;
    for (int id = 1; id < loads.length; id++) {
      found = loads[id] > loads[found] ? id : found;
    }
    return found;
  }

  private int idlest() {
    int found = 0;
    for (int id = 1; id < loads.length; id++) {
      found = loads[id] < loads[found] ? id : found;
    }
    return found;
  }
}
