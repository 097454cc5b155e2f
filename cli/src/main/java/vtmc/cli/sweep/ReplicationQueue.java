package vtmc.cli.sweep;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What is left to do of a plan. It gives out the scenarios' replications by turns. */
final class ReplicationQueue {
  /** A replication to run. */
  record Job(int scenario, int rep) {}

  private final List<ScenarioReplications> series;
  private final Queue<ScenarioReplications> turns;

  ReplicationQueue(SweepPlan plan, List<Replication> done) {
    series =
        IntStream.range(0, plan.scenarios().size())
            .mapToObj(i -> new ScenarioReplications(plan, i))
            .toList();
    turns = new ArrayDeque<>(series);
    done.forEach(this::add);
  }

  /** Null if all that can count has been given out. */
  synchronized @Nullable Job next() {
    for (ScenarioReplications each = turns.poll(); each != null; each = turns.poll()) {
      int rep = each.issue();
      if (rep != 0) {
        turns.add(each);
        return new Job(each.scenario(), rep);
      }
    }
    return null;
  }

  synchronized void add(Replication replication) {
    series.get(replication.scenario()).add(replication);
  }

  synchronized boolean isComplete() {
    return series.stream().allMatch(ScenarioReplications::isComplete);
  }

  /** How many replications count so far. */
  synchronized int done() {
    return series.stream().mapToInt(each -> each.counted().size()).sum();
  }

  /** How many more are sure to be needed. */
  synchronized int remaining() {
    return series.stream().mapToInt(ScenarioReplications::remaining).sum();
  }

  /** One for each scenario. They are not to be read while replications arrive. */
  List<ScenarioReplications> series() {
    return series;
  }

  /** Those that count, by scenario and then by number. */
  synchronized List<Replication> counted() {
    return series.stream().flatMap(each -> each.counted().stream()).toList();
  }
}
