package vtmc.vm.interpreter.builtins;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Type;
import vtmc.vm.interpreter.files.RowFormat;
import vtmc.vm.interpreter.values.RecordValue;

/** The rows that one call reads from a CSV file, or writes to one. */
public final class RowShape {
  private final Type type;

  /** Made at the first row, since only a writer that exists is sure to have a record for a row. */
  private volatile @Nullable RowFormat format;

  RowShape(Type type) {
    this.type = type;
  }

  RecordType type() {
    return (RecordType) type;
  }

  String line(RecordValue row) {
    RowFormat known = format;
    if (known == null) {
      known = new RowFormat(type());
      format = known;
    }
    return known.line(row);
  }
}
