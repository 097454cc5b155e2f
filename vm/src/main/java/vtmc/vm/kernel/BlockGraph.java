package vtmc.vm.kernel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Blocks with their work, joined by the messages between them. It deals them to workers so that the
 * loads are even and few messages cross, by the multilevel scheme of Karypis and Kumar, "A Fast and
 * High Quality Multilevel Scheme for Partitioning Irregular Graphs".
 */
final class BlockGraph {
  /** How far a worker's load may lie above the mean. */
  private static final double LEEWAY = 1.04;

  private static final int PASSES = 6;

  /** Blocks are merged up to this part of a worker's share. */
  private static final int PARTS_OF_SHARE = 4;

  private final long[] work;

  /** Both directions of each message, as two nodes in one long, sorted. */
  private final long[] arcs;

  /** Where the arcs of each node begin. */
  private final int[] starts;

  /** Makes a graph from messages as {@link Traffic} has them. */
  static BlockGraph of(long[] work, int[] messages) {
    long[] arcs = new long[2 * messages.length];
    for (int i = 0; i < messages.length; i++) {
      int from = messages[i] >>> Short.SIZE;
      int to = (char) messages[i];
      arcs[2 * i] = arc(from, to);
      arcs[2 * i + 1] = arc(to, from);
    }
    return new BlockGraph(work, arcs);
  }

  private BlockGraph(long[] work, long[] arcs) {
    this.work = work;
    this.arcs = arcs;
    Arrays.sort(arcs);
    starts = new int[work.length + 1];
    for (long arc : arcs) {
      starts[(int) (arc >>> Integer.SIZE) + 1]++;
    }
    for (int node = 0; node < work.length; node++) {
      starts[node + 1] += starts[node];
    }
  }

  private static long arc(int from, int to) {
    return (long) from << Integer.SIZE | to;
  }

  /** A fresh deal, in which only the blocks with no work keep their owners. */
  int[] partition(int[] owners, int workers) {
    int[] dealt = partition(workers);
    Arrays.setAll(dealt, node -> work[node] == 0 ? owners[node] : dealt[node]);
    return dealt;
  }

  private int[] partition(int workers) {
    int[] merged = new int[work.length];
    int nodes = match(merged, Arrays.stream(work).sum() / workers / PARTS_OF_SHARE);
    int[] owners = new int[work.length];
    if (16L * nodes > 15L * Arrays.stream(work).filter(own -> own > 0).count()) {
      grow(owners, workers);
    } else {
      int[] coarse = contract(merged, nodes).partition(workers);
      Arrays.setAll(owners, node -> merged[node] < 0 ? 0 : coarse[merged[node]]);
    }
    refine(owners, workers);
    return owners;
  }

  /**
   * Pairs each node with the one that it talks to most, for that one's size. It gives the count.
   */
  private int match(int[] merged, long heaviest) {
    Arrays.fill(merged, -1);
    int nodes = 0;
    for (int node : byWork()) {
      if (merged[node] >= 0) {
        continue;
      }
      int best = node;
      double bestScore = 0;
      double greatest = 0;
      for (int i = starts[node], end; i < starts[node + 1]; i = end) {
        end = runEnd(i);
        int other = (int) arcs[i];
        double score = work[other] == 0 ? 0 : (double) (end - i) / (double) work[other];
        greatest = Math.max(greatest, score);
        if (merged[other] < 0 && score > bestScore && work[node] + work[other] <= heaviest) {
          best = other;
          bestScore = score;
        }
      }
      // One whose close neighbours are taken does better to wait for the next level.
      merged[2 * bestScore >= greatest ? best : node] = nodes;
      merged[node] = nodes++;
    }
    return nodes;
  }

  private int runEnd(int first) {
    int end = first + 1;
    while (end < arcs.length && arcs[end] == arcs[first]) {
      end++;
    }
    return end;
  }

  /** The nodes that have work, the lightest first. */
  private int[] byWork() {
    return IntStream.range(0, work.length)
        .filter(node -> work[node] > 0)
        .boxed()
        .sorted(Comparator.comparingLong(node -> work[node]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private BlockGraph contract(int[] merged, int nodes) {
    long[] sums = new long[nodes];
    for (int node = 0; node < work.length; node++) {
      if (merged[node] >= 0) {
        sums[merged[node]] += work[node];
      }
    }
    long[] left = new long[arcs.length];
    int count = 0;
    for (long arc : arcs) {
      int from = merged[(int) (arc >>> Integer.SIZE)];
      int to = merged[(int) arc];
      if (from != to && from >= 0 && to >= 0) {
        left[count++] = arc(from, to);
      }
    }
    return new BlockGraph(sums, Arrays.copyOf(left, count));
  }

  /** Fills one worker after another, each time with the node that talks to it most. */
  private void grow(int[] owners, int workers) {
    int[] waiting = byWork();
    long rest = Arrays.stream(work).sum();
    int count = waiting.length;
    for (int worker = 0; worker < workers; worker++) {
      int[] pull = new int[work.length];
      long share = rest / (workers - worker);
      for (long load = 0; count > 0; ) {
        int best = count - 1;
        for (int i = best - 1; i >= 0; i--) {
          best = pull[waiting[i]] > pull[waiting[best]] ? i : best;
        }
        int node = waiting[best];
        if (load > 0 && worker < workers - 1 && load + work[node] / 2 > share) {
          break;
        }
        System.arraycopy(waiting, best + 1, waiting, best, --count - best);
        owners[node] = worker;
        load += work[node];
        rest -= work[node];
        for (int i = starts[node]; i < starts[node + 1]; i++) {
          pull[(int) arcs[i]]++;
        }
      }
    }
  }

  /** Moves single nodes to where they talk most, and off the workers that have too much. */
  void refine(int[] owners, int workers) {
    long[] loads = loads(work, owners, workers);
    double most = LEEWAY * (double) Arrays.stream(loads).sum() / workers;
    int[] pull = new int[workers];
    for (int pass = 0; pass < PASSES; pass++) {
      for (int node = 0; node < work.length; node++) {
        int from = owners[node];
        if (work[node] == 0 || (starts[node] == starts[node + 1] && loads[from] <= most)) {
          continue;
        }
        Arrays.fill(pull, 0);
        for (int i = starts[node]; i < starts[node + 1]; i++) {
          pull[owners[(int) arcs[i]]]++;
        }
        // With each pass, relief may cost more messages.
        int relief =
            loads[from] > most ? 1 + (starts[node + 1] - starts[node]) * pass / (PASSES - 1) : 0;
        pull[from] -= relief;
        int to = from;
        for (int worker = 0; worker < workers; worker++) {
          long load = loads[worker] + work[node];
          if (pull[worker] > pull[to] && (load <= most || (relief > 0 && load < loads[from]))) {
            to = worker;
          }
        }
        owners[node] = to;
        loads[from] -= work[node];
        loads[to] += work[node];
      }
    }
  }

  static long[] loads(long[] work, int[] owners, int workers) {
    long[] loads = new long[workers];
    for (int block = 0; block < work.length; block++) {
      loads[owners[block]] += work[block];
    }
    return loads;
  }
}
