package vtmc.cli.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import vtmc.cli.common.ReadableNumbers;
import vtmc.cli.common.StatisticsTable;
import vtmc.vm.stats.Unserved;

/** Those whom each named resource did not serve, for the summary and for the JSON results. */
final class ResourceReport {
  /** With more resources than this, the summary leaves out those that served everyone. */
  private static final int MOST_ROWS = 20;

  private ResourceReport() {}

  static String lines(List<Unserved> all) {
    List<Unserved> shown =
        all.stream().filter(each -> all.size() <= MOST_ROWS || each.any()).toList();
    if (shown.isEmpty()) {
      return "";
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("resource", "timed out", "turned away", "still waiting"));
    shown.stream().limit(MOST_ROWS).forEach(each -> rows.add(row(each.resource(), List.of(each))));
    if (shown.size() > MOST_ROWS) {
      List<Unserved> rest = shown.subList(MOST_ROWS, shown.size());
      rows.add(row(ReadableNumbers.grouped(rest.size()) + " more", rest));
    }
    return StatisticsTable.aligned(rows);
  }

  private static List<String> row(String name, List<Unserved> resources) {
    return List.of(
        name,
        ReadableNumbers.grouped(resources.stream().mapToLong(Unserved::timedOut).sum()),
        ReadableNumbers.grouped(resources.stream().mapToLong(Unserved::turnedAway).sum()),
        ReadableNumbers.grouped(resources.stream().mapToLong(Unserved::stillWaiting).sum()));
  }

  static Map<String, Object> fields(List<Unserved> all) {
    Map<String, Object> resources = new LinkedHashMap<>();
    for (Unserved each : all) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("timed_out", each.timedOut());
      fields.put("turned_away", each.turnedAway());
      fields.put("still_waiting", each.stillWaiting());
      resources.put(each.resource(), fields);
    }
    return resources;
  }
}
