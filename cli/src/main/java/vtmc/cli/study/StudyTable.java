package vtmc.cli.study;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;

/** The rows of a study, in the order of its points. */
public record StudyTable(List<StudyRow> rows) {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  public String csv() {
    List<String> columns = rows.stream().flatMap(row -> row.columns().stream()).distinct().toList();
    StringBuilder text = new StringBuilder();
    try {
      FORMAT.printRecord(text, columns.toArray());
      for (StudyRow row : rows) {
        FORMAT.printRecord(text, columns.stream().map(row::text).toArray());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  StudyTable where(Predicate<StudyRow> test) {
    return new StudyTable(rows.stream().filter(test).toList());
  }

  StudyTable where(String column, Object value) {
    return where(row -> row.is(column, value));
  }

  /** The numbers of a column, without those that are undefined. */
  DoubleSummaryStatistics numbers(String column) {
    return rows.stream()
        .mapToDouble(row -> row.number(column))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  /** The numbers of a column as text, in the order of the rows. */
  String listed(String column, DoubleFunction<String> format) {
    return rows.stream().map(row -> format.apply(row.number(column))).collect(joining(", "));
  }

  /** The number in a column of the only row. */
  double only(String column) {
    if (rows.size() != 1) {
      throw new IllegalStateException(rows.size() + " rows have " + column + ", not one");
    }
    return rows.getFirst().number(column);
  }
}
