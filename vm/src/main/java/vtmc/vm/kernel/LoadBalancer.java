package vtmc.vm.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Evens out the work that workers commit, and keeps together the blocks that talk to each other.
 * What is rolled back does not count, since it is the idle workers that run too far ahead.
 *
 * <p>It looks at the workers' totals for a period. Only if those are skewed, or many tasks go to
 * other workers, does it sample the {@link Traffic} for one more period and look for a better deal.
 */
public final class LoadBalancer implements Balancer {
  /** The busiest worker's load, over the mean, that is left alone. */
  private static final double TOLERATED = 1.1;

  /** A move must lower the expected time to this share of what it was. */
  private static final double WORTH_MOVING = 0.93;

  /** What a task for another worker costs, with the rollbacks that it brings, in small events. */
  private static final int MESSAGE_WORK = 3;

  /** A period has this many events for each worker, so that chance does not look like skew. */
  private static final int EVENTS = 1024;

  /** It also has this much work for each pending task, since a move touches all of those. */
  private static final int WORK_PER_TASK = 4;

  private static final int LEAST_WORK = 1 << 15;
  private static final int MOST_FAILURES = 8;

  /** How many messages a sample keeps. Half are for planning, and half for judging the plan. */
  private static final int MESSAGES = 1 << 14;

  /** With fewer pending tasks for each worker, spreading them out would only add conflicts. */
  private static final int WORTH_SPREADING = 4;

  private final long[] workSeen;
  private final List<Traffic> samples = new ArrayList<>();
  private long eventsSeen;
  private long sentSeen;

  /** How often in a row no move would have helped. Each time doubles the wait for the next try. */
  private int failures;

  public LoadBalancer(int workers) {
    workSeen = new long[workers];
  }

  @Override
  public void balance(List<Worker> workers, Migrator migrator) {
    long events = -eventsSeen;
    long sent = -sentSeen;
    long work = 0;
    long greatest = 0;
    for (Worker worker : workers) {
      long load = worker.history().committedWork() - workSeen[worker.id()];
      events += worker.history().committed();
      sent += worker.sent();
      work += load;
      greatest = Math.max(greatest, load);
    }
    int doublings = samples.isEmpty() ? failures : 0;
    if (events >> doublings < (long) EVENTS * workers.size()
        || work >> doublings < Math.max(LEAST_WORK, WORK_PER_TASK * migrator.pending())) {
      return;
    }
    eventsSeen += events;
    sentSeen += sent;
    Arrays.setAll(workSeen, id -> workers.get(id).history().committedWork());
    boolean sampled = !samples.isEmpty();
    if (sampled) {
      failures = improve(migrator) ? 0 : Math.min(failures + 1, MOST_FAILURES);
      samples.clear();
    }
    boolean samplesNext =
        !sampled && greatest * workers.size() + MESSAGE_WORK * sent > TOLERATED * (double) work;
    for (Worker worker : workers) {
      if (samplesNext) {
        samples.add(new Traffic(migrator.mapping().blocks(), MESSAGES / workers.size()));
      }
      worker.history().sampleInto(samplesNext ? samples.getLast() : null);
    }
  }

  /** Gives whether it has moved anything. */
  private boolean improve(Migrator migrator) {
    long[] work = new long[migrator.mapping().blocks()];
    for (Traffic sample : samples) {
      Arrays.setAll(work, block -> work[block] + sample.work[block]);
    }
    if (scatterHeaviest(work, migrator)) {
      return true;
    }
    int[] owners = migrator.mapping().owners();
    BlockGraph graph =
        BlockGraph.of(work, samples.stream().flatMapToInt(LoadBalancer::forPlanning).toArray());
    int[] mended = evenOut(work, owners.clone());
    int[] refined = mended.clone();
    graph.refine(refined, samples.size());
    int[] best = owners;
    double least = WORTH_MOVING * time(work, owners);
    for (int[] deal : List.of(mended, refined, graph.partition(owners, samples.size()))) {
      double time = time(work, deal);
      if (time < least) {
        best = deal;
        // A deal that changes more must be clearly better.
        least = Math.sqrt(WORTH_MOVING) * time;
      }
    }
    if (best != owners) {
      migrator.move(best);
    }
    return best != owners;
  }

  private static IntStream forPlanning(Traffic sample) {
    return Arrays.stream(sample.messages, 0, sample.recorded() / 2);
  }

  /**
   * Breaks up the heaviest block that is still whole, if it is more than a worker's share and has
   * parts.
   */
  private boolean scatterHeaviest(long[] work, Migrator migrator) {
    int heaviest = 0;
    long weight = 0;
    for (int block = 0; block < work.length; block++) {
      if (work[block] > weight && !migrator.mapping().isScattered(block)) {
        heaviest = block;
        weight = work[block];
      }
    }
    long roaming = 0;
    long anchored = 0;
    for (Traffic sample : samples) {
      roaming += sample.roamingWork[heaviest];
      anchored += sample.anchoredWork[heaviest];
    }
    if (weight * samples.size() <= TOLERATED * (double) Arrays.stream(work).sum()
        || 4 * (roaming + anchored) < weight
        || migrator.pending() < (long) WORTH_SPREADING * samples.size()) {
      return false;
    }
    migrator.scatter(heaviest, roaming > anchored);
    return true;
  }

  /** How long the sampled work would take under a deal, by the messages that no plan has seen. */
  private double time(long[] work, int[] owners) {
    double crossing = 0;
    for (Traffic sample : samples) {
      int first = sample.recorded() / 2;
      for (int i = first; i < sample.recorded(); i++) {
        int message = sample.messages[i];
        if (owners[message >>> Short.SIZE] != owners[(char) message]) {
          crossing += (double) sample.sent / (sample.recorded() - first);
        }
      }
    }
    long[] loads = BlockGraph.loads(work, owners, samples.size());
    return (double) loads[busiest(loads)] + MESSAGE_WORK * crossing / samples.size();
  }

  /** Moves blocks from the busiest workers to the idlest. */
  private int[] evenOut(long[] work, int[] owners) {
    long[] loads = BlockGraph.loads(work, owners, samples.size());
    boolean moved = true;
    for (int pass = 0; moved && pass < 4 * loads.length; pass++) {
      int from = busiest(loads);
      int to = idlest(loads);
      moved = false;
      // Neighbours often share state, so the blocks nearest to the taker's go first.
      for (int i = 0; i < owners.length; i++) {
        int block = to < from ? i : owners.length - 1 - i;
        long weight = work[block];
        if (owners[block] == from && weight > 0 && 3 * weight <= 2 * (loads[from] - loads[to])) {
          owners[block] = to;
          loads[from] -= weight;
          loads[to] += weight;
          moved = true;
        }
      }
    }
    return owners;
  }

  private static int busiest(long[] loads) {
    int found = 0;
    for (int id = 1; id < loads.length; id++) {
      found = loads[id] > loads[found] ? id : found;
    }
    return found;
  }

  private static int idlest(long[] loads) {
    int found = 0;
    for (int id = 1; id < loads.length; id++) {
      found = loads[id] < loads[found] ? id : found;
    }
    return found;
  }
}
