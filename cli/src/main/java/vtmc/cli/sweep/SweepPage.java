package vtmc.cli.sweep;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vtmc.cli.report.HtmlPage;
import vtmc.cli.report.Json;
import vtmc.cli.sweep.SweepView.Interval;
import vtmc.cli.sweep.SweepView.Scenario;

/**
 * The page of a sweep. One that is too large loses results first, those beside a mean before the
 * others, and then its last scenarios.
 */
public final class SweepPage {
  private static final int MOST_PARAMETERS = 200;
  private static final int MOST_SCENARIOS = 20_000;
  private static final int MOST_RESULTS = 5_000;
  private static final int FEWEST_RESULTS = 4;

  /** No more intervals than this can fit, so there is no use in trying. */
  private static final int MOST_CELLS = 200_000;

  private static final int FAILURE_BYTES = 200_000;
  private static final int LONGEST_ERROR = 2_000;

  private static final Set<String> MINOR =
      Set.of("count", "sum", "variance", "stddev", "min", "max", "value");

  private final SweepView view;
  private final Set<String> names;
  private final int parameters;
  private final Json failures;

  private SweepPage(SweepView view) {
    this.view = view;
    names = new HashSet<>(view.results());
    parameters = Math.min(view.parameters().size(), MOST_PARAMETERS);
    List<Integer> failed =
        IntStream.range(0, view.scenarios().size())
            .filter(i -> view.scenarios().get(i).failed() > 0)
            .boxed()
            .toList();
    failures = Json.fitting(failed, FAILURE_BYTES, this::failure);
  }

  /** The whole file, in UTF-8. The same view gives the same bytes. */
  public static byte[] render(SweepView view) {
    return HtmlPage.render(new SweepPage(view).fit(), "intervals.js", "sweep.js");
  }

  private Json fit() {
    List<String> ranked =
        view.results().stream().sorted(Comparator.comparing(this::isMinor)).toList();
    int scenarios = Math.min(view.scenarios().size(), MOST_SCENARIOS);
    int results = Math.min(ranked.size(), Math.min(MOST_RESULTS, MOST_CELLS / (scenarios + 1)));
    while (true) {
      Set<String> kept = new HashSet<>(ranked.subList(0, results));
      Json data = data(view.results().stream().filter(kept::contains).toList(), scenarios);
      if (data.size() <= HtmlPage.MOST_DATA) {
        return data;
      }
      double share = 0.97 * HtmlPage.MOST_DATA / data.size();
      if (results > FEWEST_RESULTS) {
        results = Math.max(FEWEST_RESULTS, (int) (results * share));
      } else {
        scenarios = (int) (scenarios * share);
      }
    }
  }

  /** Whether it is one of a tally's or a level's figures, other than the mean. */
  private boolean isMinor(String result) {
    int figure = result.lastIndexOf('.') + 1;
    return figure > 0
        && MINOR.contains(result.substring(figure))
        && names.contains(result.substring(0, figure) + "mean");
  }

  private Json data(List<String> results, int scenarios) {
    List<Scenario> all = view.scenarios();
    return Json.object()
        .put("model", view.model())
        .put("seed", Long.toString(view.seed()))
        .put("totalScenarios", all.size())
        .put("totalResults", view.results().size())
        .put("reps", all.stream().mapToLong(Scenario::reps).sum())
        .put("failed", all.stream().mapToLong(Scenario::failed).sum())
        .put("parameters", Json.array(view.parameters().subList(0, parameters), Json::of))
        .put("results", Json.array(results, this::result))
        .put("scenarios", Json.array(all.subList(0, scenarios), each -> scenario(each, results)))
        .put("failures", failures)
        .end();
  }

  private Json result(String name) {
    return Json.object().put("name", name).put("minor", isMinor(name)).end();
  }

  private Json scenario(Scenario scenario, List<String> results) {
    return identity(scenario)
        .put("means", intervals(scenario.means(), results))
        .put("differences", intervals(scenario.differences(), results))
        .end();
  }

  private Json failure(int index) {
    Scenario scenario = view.scenarios().get(index);
    return identity(scenario)
        .put("index", index)
        .put("error", Json.of(scenario.firstError(), LONGEST_ERROR))
        .end();
  }

  private Json.Fields identity(Scenario scenario) {
    return Json.object()
        .put("name", scenario.name())
        .put("values", Json.array(scenario.values().subList(0, parameters), Json::of))
        .put("reps", scenario.reps())
        .put("failed", scenario.failed());
  }

  private static Json intervals(Map<String, Interval> byResult, List<String> results) {
    return Json.array(results, result -> interval(byResult.get(result)));
  }

  private static Json interval(@Nullable Interval interval) {
    if (interval == null) {
      return Json.NULL;
    }
    return Json.array(
        Json.of(interval.reps()),
        Json.rounded(interval.mean()),
        Json.rounded(interval.low()),
        Json.rounded(interval.high()));
  }
}
