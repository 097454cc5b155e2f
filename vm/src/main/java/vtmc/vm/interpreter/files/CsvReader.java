package vtmc.vm.interpreter.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.RecordValue;
import vtmc.vm.interpreter.values.SlotLayout;
import vtmc.vm.interpreter.values.StateAccess;
import vtmc.vm.interpreter.values.ValueKind;
import vtmc.vm.text.Strings;

/** Turns the text of a CSV file into records. */
public final class CsvReader {
  private final SlotLayout layout;
  private final List<Column> columns;
  private final HeaderRow header;
  private final CellParser cells;

  /** The first row of data. All others must have as many cells. */
  private @Nullable CSVRecord first;

  private CsvReader(String text, RecordType type) throws IOException {
    layout = SlotLayout.of(type);
    columns = Column.of(type);
    header = HeaderRow.find(text, columns);
    cells = new CellParser(header.rows().separator());
  }

  /**
   * A list with a record for each row.
   *
   * @throws IOException whose message gives the row, the column and the cause
   */
  public static ListObject read(String text, RecordType type) throws IOException {
    List<RecordValue> records = new CsvReader(text, type).records();
    ListObject list = ListObject.ofLength(ValueKind.OBJECT, records.size());
    for (int i = 0; i < records.size(); i++) {
      list.set(StateAccess.DIRECT, ValueKind.OBJECT, i, records.get(i));
    }
    return list;
  }

  /**
   * The cells of the columns that a header names, of those that are wanted.
   *
   * @param rows for each, the values by name; an empty cell has none
   * @param columns the names of the columns that are there
   * @param others the header's other cells
   */
  public record Table(List<String> columns, List<Map<String, Object>> rows, List<String> others) {}

  /**
   * Reads a file that has at least one of these columns of basic types, by the rules of {@link
   * #read}.
   */
  public static Table table(String text, Map<String, Type> wanted) throws IOException {
    RecordType type = new RecordType("row", List.of());
    for (boolean column : new boolean[] {true, false}) {
      wanted.forEach(
          (name, held) ->
              type.add(
                  new Field(
                      name,
                      column ? held : Basic.BOOL,
                      type.fields().size(),
                      false,
                      column,
                      false)));
    }
    CsvReader reader = new CsvReader(text, type);
    List<String> found =
        IntStream.range(0, wanted.size())
            .filter(i -> reader.header.place(i) != HeaderRow.ABSENT)
            .boxed()
            .sorted((a, b) -> Integer.compare(reader.header.place(a), reader.header.place(b)))
            .map(i -> reader.columns.get(i).name())
            .toList();
    return new Table(
        found, reader.records().stream().map(reader::values).toList(), reader.header.others());
  }

  private Map<String, Object> values(RecordValue record) {
    Map<String, Object> values = new HashMap<>();
    for (Column column : columns) {
      if (load(record, requireNonNull(column.given())).equals(true)) {
        values.put(column.name(), load(record, column.field()));
      }
    }
    return values;
  }

  private Object load(RecordValue record, Field field) {
    return requireNonNull(layout.slot(field.index()).load(StateAccess.DIRECT, record));
  }

  private List<RecordValue> records() throws IOException {
    List<RecordValue> records = new ArrayList<>();
    for (CSVRecord row = header.rows().next(); row != null; row = header.rows().next()) {
      if (!RowScanner.isBlank(row)) {
        requireWidth(row);
      } else if (header.isQuoted() || row.size() < header.namedWidth()) {
        continue;
      }
      records.add(record(row));
    }
    cells.finish();
    return records;
  }

  /** A stray or missing separator would move cells into other columns. */
  private void requireWidth(CSVRecord row) throws IOException {
    boolean fits = row.size() >= header.namedWidth();
    for (int i = header.width(); fits && i < row.size(); i++) {
      fits = row.get(i) == null;
    }
    if (!fits) {
      throw misfit(row, "the header", header.width());
    }
    if (first == null) {
      first = row;
    } else if (row.size() != first.size()) {
      throw first.size() == header.width()
          ? misfit(row, "the header", header.width())
          : misfit(first, "row " + row.getRecordNumber(), row.size());
    }
  }

  private static IOException misfit(CSVRecord row, String other, int width) {
    String advice = row.size() > width ? "; put quotes around a cell that holds a separator" : "";
    return new IOException(
        "row %s has %s %s, but %s has %s%s"
            .formatted(
                row.getRecordNumber(),
                row.size(),
                row.size() == 1 ? "cell" : "cells",
                other,
                width,
                advice));
  }

  private RecordValue record(CSVRecord row) throws IOException {
    RecordValue record = new RecordValue(layout);
    for (int i = 0; i < columns.size(); i++) {
      if (header.place(i) != HeaderRow.ABSENT) {
        fill(record, columns.get(i), row.get(header.place(i)), row.getRecordNumber());
      }
    }
    return record;
  }

  private void fill(RecordValue record, Column column, @Nullable String text, long row)
      throws IOException {
    boolean string = column.type() == Basic.STRING;
    if (text != null
        && (string ? !text.isEmpty() || !header.isQuoted() : !Strings.trim(text).isEmpty())) {
      give(record, column, cells.value(new CellParser.Cell(text, row, column)));
    } else if (column.isOptional()) {
      give(record, column, null);
    } else if (!column.hasDefault()) {
      if (!string) {
        throw new CellParser.Cell("", row, column)
            .error("the cell is empty; fill it, or make the field optional or give it a default");
      }
      give(record, column, "");
    }
  }

  private void give(RecordValue record, Column column, @Nullable Object value) {
    layout.slot(column.field().index()).store(StateAccess.DIRECT, record, value);
    Field given = column.given();
    if (given != null) {
      layout.slot(given.index()).store(StateAccess.DIRECT, record, true);
    }
  }
}
