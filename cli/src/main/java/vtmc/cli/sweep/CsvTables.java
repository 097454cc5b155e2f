package vtmc.cli.sweep;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import vtmc.cli.sweep.SweepView.Interval;
import vtmc.vm.text.Numbers;

/** The CSV files of a sweep. */
final class CsvTables {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
  private static final List<String> OF_RUNS = List.of("rep", "seed", "error");
  private static final List<String> OF_SUMMARY = List.of("result", "reps", "mean", "low", "high");

  /**
   * How a spreadsheet's formula begins; or an apostrophe, so that ours can be told from the text's.
   */
  private static final Pattern FORMULA = Pattern.compile("[\\s\\p{Z}]*[-=+@]|['\t\r]");

  private static final Pattern NUMBER =
      Pattern.compile("[-+]?[0-9]+(\\.[0-9]+)?([eE][-+]?[0-9]+)?");

  private final SweepPlan plan;
  private final SweepView view;
  private final boolean labelled;

  CsvTables(SweepPlan plan, SweepView view) {
    this.plan = plan;
    this.view = view;
    labelled = plan.labelled();
  }

  /** The columns of {@code runs.csv} that are not results, and whose names no result may take. */
  static Set<String> reserved(SweepPlan plan) {
    return Stream.concat(leading(plan).stream(), OF_RUNS.stream()).collect(Collectors.toSet());
  }

  private static List<String> leading(SweepPlan plan) {
    List<String> names = new ArrayList<>(plan.labelled() ? List.of(Scenarios.LABEL) : List.of());
    for (String param : plan.parameters()) {
      names.add(OF_RUNS.contains(param) || OF_SUMMARY.contains(param) ? "param." + param : param);
    }
    return names;
  }

  void writeRuns(Writer out, List<Replication> replications) throws IOException {
    List<String> header = leading(plan);
    header.addAll(List.of("rep", "seed"));
    view.results().forEach(result -> header.add(text(result)));
    header.add("error");
    FORMAT.printRecord(out, header.toArray());
    for (Replication each : replications) {
      List<Object> row = start(view.scenarios().get(each.scenario()));
      row.addAll(List.of(each.rep(), plan.seedOf(each.rep())));
      view.results().forEach(result -> row.add(number(each.results().getOrDefault(result, ""))));
      row.add(text(each.error()));
      FORMAT.printRecord(out, row.toArray());
    }
  }

  void writeSummary(Writer out) throws IOException {
    writeIntervals(out, view.scenarios(), SweepView.Scenario::means);
  }

  void writeDifferences(Writer out) throws IOException {
    writeIntervals(
        out, view.scenarios().subList(1, view.scenarios().size()), SweepView.Scenario::differences);
  }

  private void writeIntervals(
      Writer out,
      List<SweepView.Scenario> scenarios,
      Function<SweepView.Scenario, Map<String, Interval>> intervals)
      throws IOException {
    FORMAT.printRecord(out, Stream.concat(leading(plan).stream(), OF_SUMMARY.stream()).toArray());
    Interval none = new Sample().interval();
    for (SweepView.Scenario scenario : scenarios) {
      for (String result : view.results()) {
        Interval interval = intervals.apply(scenario).getOrDefault(result, none);
        List<Object> row = start(scenario);
        row.addAll(List.of(text(result), interval.reps()));
        for (double figure : new double[] {interval.mean(), interval.low(), interval.high()}) {
          row.add(number(Numbers.shortest(figure)));
        }
        FORMAT.printRecord(out, row.toArray());
      }
    }
  }

  private List<Object> start(SweepView.Scenario scenario) {
    List<Object> row = new ArrayList<>(labelled ? List.of(text(scenario.name())) : List.of());
    scenario.values().forEach(value -> row.add(value.equals("-inf") ? value : text(value)));
    return row;
  }

  private static String number(String text) {
    return text.equals("nan") ? "" : text;
  }

  private static String text(String text) {
    return FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
  }
}
