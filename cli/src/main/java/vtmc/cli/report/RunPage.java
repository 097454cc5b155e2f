package vtmc.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import vtmc.compiler.explain.SourceLine;
import vtmc.compiler.source.Diagnostic;
import vtmc.vm.Results;
import vtmc.vm.Results.Conflict;
import vtmc.vm.kernel.EngineCounts;
import vtmc.vm.machine.Measurements;
import vtmc.vm.stats.Histogram;
import vtmc.vm.stats.LevelHistory;
import vtmc.vm.stats.StatisticRecorder;
import vtmc.vm.stats.Tally;
import vtmc.vm.text.Numbers;

/**
 * The page of a run. Each part has a share of {@link HtmlPage#MOST_DATA}, and is cut to fit that.
 */
public final class RunPage {
  private static final int STATISTICS_BYTES = 600_000;
  private static final int LEVELS_BYTES = 1_700_000;
  private static final int HISTOGRAMS_BYTES = 200_000;
  private static final int SLICE_BYTES = 600_000;
  private static final int LIST_BYTES = 100_000;
  private static final int LONGEST_TEXT = 10_000;

  private RunPage() {}

  /** The whole file. */
  public static String render(RunView view) {
    Results results = view.results();
    EngineCounts counts = results.allCounts();
    Diagnostic error = results.error();
    Measurements machine = results.machine();
    StatisticRecorder recorder = view.recording().statistics();
    Json data =
        Json.object()
            .put("model", view.model())
            .put("seed", Long.toString(results.seed()))
            .put("outcome", view.outcome())
            .put("engine", view.engine())
            .put("summary", Json.of(view.summary(), LONGEST_TEXT))
            .put("error", error == null ? Json.NULL : Json.of(error.render(), LONGEST_TEXT))
            .put("interrupted", results.interrupted())
            .put("now", results.now())
            .put("seconds", results.seconds())
            .put("events", counts.events())
            .put("executed", counts.executed())
            .put("inOrder", counts.inOrder())
            .put("rollbacks", counts.rollbacks())
            .put("params", Json.fitting(entries(results.params()), LIST_BYTES, RunPage::param))
            .put(
                "statistics",
                Json.fitting(results.statistics(), STATISTICS_BYTES, RunPage::statistic))
            .put("reset", recorder.lastReset().orElse(Double.NaN))
            .put("levels", levels(recorder, results.now()))
            .put("histograms", histograms(recorder))
            .put("conflicts", Json.fitting(results.conflicts(), LIST_BYTES, RunPage::conflict))
            .put("slice", SliceData.of(view.recording().slice(), SLICE_BYTES))
            .put(
                "machine",
                machine == null ? Json.NULL : MachineData.of(machine, view.recording().usage()))
            .end();
    return new String(
        HtmlPage.render(data, "statistics.js", "diagram.js", "machine.js", "run.js"), UTF_8);
  }

  private static <V> List<Map.Entry<String, V>> entries(Map<String, V> map) {
    return List.copyOf(map.entrySet());
  }

  private static Json param(Map.Entry<String, Object> param) {
    String text =
        param.getValue() instanceof Double x ? Numbers.shortest(x) : param.getValue().toString();
    return Json.array(Json.of(param.getKey()), Json.of(text));
  }

  private static Json statistic(Results.Statistic statistic) {
    Json.Fields figures = Json.object();
    statistic
        .figures()
        .forEach(
            (name, x) ->
                figures.put(
                    name,
                    x instanceof Long n ? Json.of(n.longValue()) : Json.rounded(x.doubleValue())));
    return Json.object().put("name", statistic.name()).put("figures", figures.end()).end();
  }

  private static Json levels(StatisticRecorder recorder, double now) {
    return Json.fitting(
        entries(recorder.histories()),
        recorder.levelCount(),
        LEVELS_BYTES,
        level ->
            Json.object()
                .put("name", level.getKey())
                .put("exact", level.getValue().isExact())
                .put("points", Json.array(level.getValue().points(now), RunPage::point))
                .end());
  }

  private static Json point(LevelHistory.Point point) {
    return Json.array(
        Json.of(point.time()),
        Json.rounded(point.mean()),
        Json.rounded(point.low()),
        Json.rounded(point.high()));
  }

  private static Json histograms(StatisticRecorder recorder) {
    return Json.fitting(
        entries(recorder.tallies()),
        recorder.tallyCount(),
        HISTOGRAMS_BYTES,
        tally -> histogram(tally.getKey(), tally.getValue()));
  }

  private static Json histogram(String name, Tally tally) {
    Histogram histogram = tally.histogram();
    return Json.object()
        .put("name", name)
        .put("count", tally.count())
        .put("mean", Json.rounded(tally.mean()))
        .put("median", Json.rounded(tally.quantile(0.5)))
        .put("p95", Json.rounded(tally.quantile(0.95)))
        .put("start", histogram.start())
        .put("width", histogram.width())
        .put("whole", histogram.whole())
        .put("counts", Json.array(histogram.counts(), count -> Json.of(count.longValue())))
        .put("below", histogram.below())
        .put("above", histogram.above())
        .end();
  }

  private static Json conflict(Conflict conflict) {
    List<SourceLine> declared =
        conflict.variables().stream().flatMap(each -> Stream.ofNullable(each.declared())).toList();
    return Json.object()
        .put(
            "name",
            conflict.variables().stream().map(Conflict.Variable::name).collect(joining(", ")))
        .put("declared", SourceLine.list(declared))
        .put("written", SourceLine.list(conflict.writes()))
        .put("rollbacks", conflict.rollbacks())
        .end();
  }
}
