package vtmc.cli.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.commons.csv.CSVFormat;
import vtmc.cli.common.OutputFile;
import vtmc.vm.TraceListener;
import vtmc.vm.text.Numbers;

/** Writes each committed event as a row of CSV. */
final class CsvTrace implements TraceListener {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private final OutputFile file;

  CsvTrace(OutputFile file) {
    this.file = file;
  }

  void writeHeader() {
    write("time", "priority", "event", "entity");
  }

  @Override
  public void event(double time, long priority, String event, String entity) {
    write(Numbers.shortest(time), priority, event, entity);
  }

  private void write(Object... values) {
    StringBuilder row = new StringBuilder();
    try {
      FORMAT.printRecord(row, values);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    file.write(row.toString());
  }
}
