package vtmc.vm.interpreter.files;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.values.BoundedStrings;

/** The row of a CSV file that names its columns. Finding it also decides the separator. */
final class HeaderRow {
  static final int ABSENT = -1;

  private static final char[] SEPARATORS = {',', ';', '\t'};

  /** How many rows that are not empty may stand above the header. */
  private static final int TITLES = 20;

  private final RowScanner rows;
  private final CSVRecord row;
  private final List<Column> columns;
  private final int[] places;
  private @Nullable String ambiguity;

  private HeaderRow(RowScanner rows, CSVRecord row, List<Column> columns, LooseNames names) {
    this.rows = rows;
    this.row = row;
    this.columns = columns;
    this.places = new int[columns.size()];
    Arrays.fill(places, ABSENT);
    for (int place = 0; place < row.size(); place++) {
      String cell = Objects.requireNonNullElse(row.get(place), "");
      int index = cell.isEmpty() ? LooseNames.UNKNOWN : names.indexOf(cell);
      if (index == LooseNames.AMBIGUOUS) {
        ambiguity =
            "the column " + BoundedStrings.quote(cell) + " fits several fields; spell it as one is";
      } else if (index >= 0 && places[index] != ABSENT) {
        ambiguity =
            "columns %s and %s are both named `%s`"
                .formatted(places[index] + 1, place + 1, columns.get(index).name());
      } else if (index >= 0) {
        places[index] = place;
      }
    }
  }

  /**
   * The first row that names a column, and all that have no default, under whichever separator
   * makes it name the most.
   *
   * @throws IOException if there is none, or it is ambiguous
   */
  static HeaderRow find(String text, List<Column> columns) throws IOException {
    LooseNames names = new LooseNames(columns.stream().map(Column::name).toList());
    HeaderRow best = null;
    IOException malformed = null;
    for (char separator : SEPARATORS) {
      RowScanner rows = new RowScanner(text, separator);
      try {
        for (int i = 0; i <= TITLES; i++) {
          CSVRecord row = rows.next();
          if (row == null) {
            break;
          }
          HeaderRow header = new HeaderRow(rows, row, columns, names);
          best = best == null || header.beats(best) ? header : best;
          if (header.isComplete()) {
            break;
          }
        }
      } catch (IOException e) {
        malformed = malformed == null ? e : malformed;
      }
    }
    if (best == null) {
      throw malformed != null ? malformed : new IOException("it is empty, so it has no header");
    }
    if (best.ambiguity == null && best.isComplete()) {
      return best;
    }
    if (text.indexOf('\0') >= 0) {
      throw new IOException("it is not plain text; save it as CSV in UTF-8");
    }
    throw malformed != null && best.found() == 0 ? malformed : best.complaint();
  }

  private boolean beats(HeaderRow other) {
    if (isComplete() != other.isComplete()) {
      return isComplete();
    }
    return (isComplete() && row.getRecordNumber() != other.row.getRecordNumber())
        ? row.getRecordNumber() < other.row.getRecordNumber()
        : found() > other.found();
  }

  private long found() {
    return Arrays.stream(places).filter(place -> place != ABSENT).count();
  }

  private boolean isComplete() {
    return found() > 0 && missing().isEmpty();
  }

  /** The columns that must be here and are not; if none is here, all. */
  private List<Column> missing() {
    boolean none = found() == 0;
    List<Column> missing = new ArrayList<>();
    for (int i = 0; i < places.length; i++) {
      if (places[i] == ABSENT && (none || !columns.get(i).hasDefault())) {
        missing.add(columns.get(i));
      }
    }
    return missing;
  }

  private IOException complaint() {
    String wanted = missing().stream().map(c -> "`" + c.name() + "`").collect(joining(" or "));
    String cells = row.stream().filter(Objects::nonNull).collect(joining(", "));
    String cause =
        ambiguity != null
            ? ambiguity
            : "no column is named " + wanted + "; the header has " + BoundedStrings.quote(cells);
    return new IOException("row " + row.getRecordNumber() + ": " + cause);
  }

  /** The rows below it. */
  RowScanner rows() {
    return rows;
  }

  /** Which cell of a row belongs to the column with this index, or {@link #ABSENT}. */
  int place(int column) {
    return places[column];
  }

  /** Its cells that are not empty and name no column. */
  List<String> others() {
    return IntStream.range(0, row.size())
        .filter(place -> Arrays.stream(places).noneMatch(taken -> taken == place))
        .mapToObj(place -> Objects.requireNonNullElse(row.get(place), ""))
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  /** The number of its cells. */
  int width() {
    return row.size();
  }

  /** The number of its cells, without the empty ones at its end. */
  int namedWidth() {
    int width = row.size();
    while (row.get(width - 1) == null || row.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** A program that puts plain names in quotes does so with empty cells too. */
  boolean isQuoted() {
    return rows.startsWithQuote(row);
  }
}
