package vtmc.vm;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import vtmc.vm.stats.NamedResult;

/** Gives the numbers of a statistic the names that they have among the results. */
public final class ResultNames {
  private ResultNames() {}

  public static Results.Statistic of(NamedResult result) {
    Map<String, Number> figures = new LinkedHashMap<>();
    switch (result) {
      case NamedResult.OfTally tally -> {
        figures.put("count", tally.count());
        figures.put("sum", tally.sum());
        figures.put("mean", tally.mean());
        figures.put("variance", tally.variance());
        figures.put("stddev", tally.stddev());
        figures.put("min", tally.min());
        figures.put("max", tally.max());
      }
      case NamedResult.OfLevel level -> {
        figures.put("value", level.value());
        figures.put("mean", level.mean());
        figures.put("min", level.min());
        figures.put("max", level.max());
      }
      case NamedResult.OfCounter counter -> figures.put("value", counter.value());
      case NamedResult.OfReport report -> figures.put("value", report.value());
    }
    return new Results.Statistic(result.name(), Collections.unmodifiableMap(figures));
  }
}
