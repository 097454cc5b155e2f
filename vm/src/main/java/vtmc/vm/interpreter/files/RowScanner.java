package vtmc.vm.interpreter.files;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the rows of CSV text. A cell with no quotes loses the blanks around it, and is null
 * if nothing is left. Rows are numbered as a spreadsheet shows them.
 */
final class RowScanner {
  private final String text;
  private final char separator;
  private final Iterator<CSVRecord> records;
  private long number;

  RowScanner(String text, char separator) throws IOException {
    this.text = text;
    this.separator = separator;
    // This quote mode makes the parser tell an empty cell from "".
    this.records =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setQuoteMode(QuoteMode.ALL_NON_NULL)
            .get()
            .parse(new StringReader(text))
            .iterator();
  }

  char separator() {
    return separator;
  }

  /** The next row that has anything in it, if only quotes, or null at the end. */
  @Nullable CSVRecord next() throws IOException {
    try {
      while (records.hasNext()) {
        CSVRecord row = records.next();
        number++;
        for (String cell : row.values()) {
          if (cell != null) {
            return row;
          }
        }
      }
      return null;
    } catch (UncheckedIOException e) {
      String cause =
          String.valueOf(e.getMessage()).contains("EOF")
              ? "a quote is never closed"
              : "text follows a closing quote; inside quotes, write a quote as \"\"";
      throw new IOException("row " + (number + 1) + ": " + cause, e);
    }
  }

  boolean startsWithQuote(CSVRecord row) {
    return text.startsWith("\"", (int) row.getCharacterPosition());
  }

  /** Whether a row has nothing but empty cells, in quotes or not. */
  static boolean isBlank(CSVRecord row) {
    for (String cell : row.values()) {
      if (cell != null && !cell.isEmpty()) {
        return false;
      }
    }
    return true;
  }
}
