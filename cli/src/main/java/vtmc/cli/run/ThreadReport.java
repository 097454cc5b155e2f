package vtmc.cli.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import vtmc.cli.common.ReadableNumbers;
import vtmc.compiler.explain.SourceLine;
import vtmc.vm.Results;
import vtmc.vm.kernel.ThreadTimes;
import vtmc.vm.text.Numbers;

/** Where the threads' time went, for the summary and for the JSON results. */
final class ThreadReport {
  /** With more threads than this, the summary has only their sum. */
  private static final int MOST_ROWS = 16;

  private static final int MOST_WAITS = 3;

  private ThreadReport() {}

  /** Nothing if no thread has speculated. */
  static String lines(Results results) {
    ThreadTimes times = results.times();
    if (times.workers().isEmpty() || results.allCounts().executed() == 0) {
      return "";
    }
    StringBuilder text =
        new StringBuilder(row("thread", "useful", "undone", "bookkeeping", "waiting"));
    if (times.workers().size() > MOST_ROWS) {
      text.append(row("all", times.all()));
    } else {
      for (int id = 0; id < times.workers().size(); id++) {
        text.append(row(Integer.toString(id + 1), times.workers().get(id)));
      }
    }
    text.append(percent(times.serialShare(), 1)).append(" of the work ran in serial sections\n");
    text.append(ReadableNumbers.counted(times.rounds(), "round"))
        .append(", of which ")
        .append(ReadableNumbers.grouped(times.pauses()))
        .append(" paused all threads\n");
    if (times.waitsForOldest() > 0) {
      text.append(ReadableNumbers.counted(times.waitsForOldest(), "task"))
          .append(" waited to be the oldest")
          .append(
              times.runsAlone() == 0
                  ? ""
                  : ", and " + ReadableNumbers.grouped(times.runsAlone()) + " of them ran alone")
          .append(results.waits().isEmpty() ? "\n" : ":\n");
      results.waits().stream().limit(MOST_WAITS).forEach(wait -> text.append(line(wait)));
    }
    return text.toString();
  }

  private static String line(Results.Wait wait) {
    String place = wait.lines().isEmpty() ? "" : ", at " + SourceLine.list(wait.lines());
    return "  " + ReadableNumbers.grouped(wait.count()) + "  " + wait.task() + place + "\n";
  }

  private static String row(String name, ThreadTimes.OfWorker time) {
    double total = time.total();
    return row(
        name,
        percent(time.useful(), total),
        percent(time.undone(), total),
        percent(time.bookkeeping(), total),
        percent(time.waiting(), total));
  }

  private static String row(
      String name, String useful, String undone, String bookkeeping, String waiting) {
    return right(name, 6)
        + right(useful, 8)
        + right(undone, 8)
        + right(bookkeeping, 13)
        + right(waiting, 9)
        + "\n";
  }

  private static String right(String cell, int width) {
    return " ".repeat(width - cell.length()) + cell;
  }

  private static String percent(double part, double whole) {
    return Numbers.fixed(whole > 0 ? 100 * part / whole : 0, 1) + "%";
  }

  static Map<String, Object> fields(Results results) {
    ThreadTimes times = results.times();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("threads", times.workers().stream().map(ThreadReport::fields).toList());
    fields.put("serial_share", times.serialShare());
    fields.put("rounds", times.rounds());
    fields.put("pauses", times.pauses());
    fields.put("waits_for_oldest", times.waitsForOldest());
    fields.put("runs_alone", times.runsAlone());
    fields.put("waiting_tasks", results.waits().stream().map(ThreadReport::fields).toList());
    return fields;
  }

  private static Map<String, Object> fields(ThreadTimes.OfWorker time) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("useful", time.useful());
    fields.put("undone", time.undone());
    fields.put("bookkeeping", time.bookkeeping());
    fields.put("waiting", time.waiting());
    return fields;
  }

  private static Map<String, Object> fields(Results.Wait wait) {
    List<Map<String, Object>> lines = wait.lines().stream().map(JsonResults::line).toList();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", wait.task());
    fields.put("count", wait.count());
    fields.put("at", lines);
    return fields;
  }
}
