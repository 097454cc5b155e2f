package vtmc.vm.interpreter.builtins;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Type;
import vtmc.compiler.source.Span;
import vtmc.compiler.source.TextFiles;
import vtmc.vm.interpreter.files.CsvReader;
import vtmc.vm.interpreter.files.OutputFiles;
import vtmc.vm.interpreter.files.RowFormat;
import vtmc.vm.interpreter.runtime.Call;
import vtmc.vm.interpreter.runtime.Fault;
import vtmc.vm.interpreter.runtime.Paths;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.interpreter.values.Kind;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.RecordValue;
import vtmc.vm.interpreter.values.Refusal;

/** Files. Only top-level code reads them; opening one and writing a row are effects. */
final class FileOperations {
  @FunctionalInterface
  private interface Reader {
    ListObject read(Path path) throws IOException;
  }

  private final Expr.BuiltinCall call;
  private final Site site;
  private final OutputFiles files;

  /** Made at the first row, since only a writer that exists is sure to have a record for a row. */
  private volatile @Nullable RowFormat format;

  FileOperations(Expr.BuiltinCall call, Site site) {
    this.call = call;
    this.site = site;
    this.files = site.world().files();
  }

  Operation operation() {
    return switch (call.builtin()) {
      case READ_LINES ->
          reading(path -> ListObject.ofStrings(TextFiles.read(path).lines().toList()));
      case READ_BYTES -> reading(path -> ints(TextFiles.bytes(path)));
      case READ_CSV -> {
        RecordType row = (RecordType) ((Type.ListOf) call.type()).element();
        yield reading(path -> CsvReader.read(TextFiles.read(path), row));
      }
      case OPEN_CSV -> (frame, a) -> open(site.access(frame), a, Site.call(frame));
      case WRITE_ROW -> (frame, a) -> write(site.access(frame), a, Site.call(frame));
      default -> throw new IllegalArgumentException(call.builtin().declared());
    };
  }

  private Operation reading(Reader reader) {
    return (frame, a) -> {
      if (site.isInTree()) {
        site.access(frame).awaitOldest();
      } else if (!Site.context(frame).isTopLevel()) {
        throw site.fault(frame, "an event or a process cannot read a file");
      }
      return read(reader, a.text(0));
    };
  }

  @TruffleBoundary
  private ListObject read(Reader reader, String path) {
    files.flush();
    try {
      return reader.read(Paths.beside(site.world().source(), path));
    } catch (IOException e) {
      throw Refusal.of("cannot read \"" + path + "\": " + e.getMessage());
    }
  }

  private static ListObject ints(byte[] bytes) {
    ListObject list = ListObject.ofLength(Kind.LONG, bytes.length);
    for (int i = 0; i < bytes.length; i++) {
      list.set(Access.DIRECT, Kind.LONG, i, Byte.toUnsignedLong(bytes[i]));
    }
    return list;
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private @Nullable Object open(Access access, Arguments arguments, @Nullable Call caller) {
    String path = arguments.text(0);
    String header = arguments.text(1);
    Span made = caller == null ? site.span() : caller.site();
    return emit(access, caller, () -> files.open(path, header, made));
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private @Nullable Object write(Access access, Arguments arguments, @Nullable Call caller) {
    RowFormat rows = format;
    if (rows == null) {
      rows = new RowFormat((RecordType) call.arguments().get(1).type());
      format = rows;
    }
    String path = arguments.text(0);
    String line = rows.line(arguments.get(1, RecordValue.class));
    access.beforeAllocating(line.length());
    return emit(access, caller, () -> files.add(path, line));
  }

  /** A failure may show only at commit, when the calls that led here are long over. */
  private @Nullable Object emit(Access access, @Nullable Call caller, Runnable work) {
    access.emit(
        () -> {
          try {
            work.run();
          } catch (Refusal refusal) {
            throw Fault.from(site.span(), caller, refusal);
          }
        });
    return null;
  }
}
