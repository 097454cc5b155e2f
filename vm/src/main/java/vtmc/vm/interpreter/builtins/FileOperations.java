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
import vtmc.vm.interpreter.runtime.World;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.interpreter.values.Kind;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.RecordValue;
import vtmc.vm.interpreter.values.Refusal;

/** Files. Only top-level code reads them; opening one and writing a row are effects. */
final class FileOperations {
  @FunctionalInterface
  private interface Reader {
    ListObject read(byte[] content) throws IOException;
  }

  private final Expr.BuiltinCall call;
  private final Site site;

  /** Made at the first row, since only a writer that exists is sure to have a record for a row. */
  private volatile @Nullable RowFormat format;

  FileOperations(Expr.BuiltinCall call, Site site) {
    this.call = call;
    this.site = site;
  }

  Operation operation() {
    return switch (call.builtin()) {
      case READ_LINES ->
          reading(content -> ListObject.ofStrings(TextFiles.text(content).lines().toList()));
      case READ_BYTES -> reading(FileOperations::ints);
      case READ_CSV -> {
        RecordType row = (RecordType) ((Type.ListOf) call.type()).element();
        yield reading(content -> CsvReader.read(TextFiles.text(content), row));
      }
      case OPEN_CSV ->
          (frame, a) -> open(site.access(frame), Site.world(frame).files(), a, Site.call(frame));
      case WRITE_ROW ->
          (frame, a) -> write(site.access(frame), Site.world(frame).files(), a, Site.call(frame));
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
      return read(Site.world(frame), reader, a.text(0));
    };
  }

  @TruffleBoundary
  private static ListObject read(World world, Reader reader, String path) {
    Path file = Paths.beside(world.source(), path);
    try {
      world.files().beforeReading(file);
      return reader.read(world.inputs().read(path, file));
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
  private @Nullable Object open(
      Access access, OutputFiles files, Arguments arguments, @Nullable Call caller) {
    String path = arguments.text(0);
    String header = arguments.text(1);
    Span made = caller == null ? site.span() : caller.site();
    return emit(access, caller, () -> files.open(path, header, made));
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private @Nullable Object write(
      Access access, OutputFiles files, Arguments arguments, @Nullable Call caller) {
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
