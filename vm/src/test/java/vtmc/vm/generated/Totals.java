package vtmc.vm.generated;

import java.util.LinkedHashMap;
import java.util.Map;
import vtmc.vm.Results;
import vtmc.vm.kernel.EngineCounts;
import vtmc.vm.kernel.tree.TreeCounts;

/** What many trials came to. */
final class Totals {
  /** By the engine's name. */
  final Map<String, EngineCounts> counts = new LinkedHashMap<>();

  final Map<String, TreeCounts> trees = new LinkedHashMap<>();

  private final Map<String, Double> seconds = new LinkedHashMap<>();

  int programs;
  int failed;

  /** Programs that a run-time error ended, as it does sequentially. */
  int faults;

  int overflows;

  /** Programs that left processes waiting for ever. */
  int deadlocks;

  void add(Trial trial) {
    programs++;
    failed += trial.failures().isEmpty() ? 0 : 1;
    trial
        .results()
        .forEach(
            (engine, results) -> {
              counts.merge(engine.name(), results.counts(), EngineCounts::plus);
              trees.merge(engine.name(), results.trees(), Totals::sum);
              seconds.merge(engine.name(), results.seconds(), Double::sum);
            });
    Results results = trial.results().get(Engine.SEQUENTIAL);
    if (results != null && results.error() != null) {
      faults++;
      overflows += results.error().message().contains("overflow") ? 1 : 0;
    }
    deadlocks += results == null || results.blocked().isEmpty() ? 0 : 1;
  }

  private static TreeCounts sum(TreeCounts a, TreeCounts b) {
    return new TreeCounts(
        a.tasks().plus(b.tasks()),
        a.rescales() + b.rescales(),
        a.partialRescales() + b.partialRescales(),
        a.cancelbacks() + b.cancelbacks());
  }

  private static String line(String name, TreeCounts sum) {
    EngineCounts tasks = sum.tasks();
    return ("%-10s %,11d tasks  %,11d rollbacks %,9d aborts %,9d cancellations"
            + " %,9d rescales %,7d partial %,7d cancelbacks\n")
        .formatted(
            name,
            tasks.events(),
            tasks.rollbacks(),
            tasks.aborts(),
            tasks.cancellations(),
            sum.rescales(),
            sum.partialRescales(),
            sum.cancelbacks());
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    counts.forEach(
        (name, sum) ->
            text.append(
                "%-10s %,11d events %,11d rollbacks %,9d aborts %7.1f s\n"
                    .formatted(
                        name, sum.events(), sum.rollbacks(), sum.aborts(), seconds.get(name))));
    trees.forEach((name, sum) -> text.append(sum.tasks().events() > 0 ? line(name, sum) : ""));
    return text
        + "%d ended in a fault (%d in an overflow), %d left processes blocked\n%d passed, %d failed"
            .formatted(faults, overflows, deadlocks, programs - failed, failed);
  }
}
