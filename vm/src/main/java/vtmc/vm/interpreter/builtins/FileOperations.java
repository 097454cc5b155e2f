package vtmc.vm.interpreter.builtins;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;
import vtmc.compiler.source.TextFiles;
import vtmc.vm.interpreter.files.CsvReader;
import vtmc.vm.interpreter.files.OutputFiles;
import vtmc.vm.interpreter.runtime.Call;
import vtmc.vm.interpreter.runtime.Context;
import vtmc.vm.interpreter.runtime.Fault;
import vtmc.vm.interpreter.runtime.Paths;
import vtmc.vm.interpreter.runtime.World;
import vtmc.vm.interpreter.values.Kind;
import vtmc.vm.interpreter.values.ListObject;
import vtmc.vm.interpreter.values.RecordValue;
import vtmc.vm.interpreter.values.Refusal;

/** Files. Only top-level code reads them; opening one and writing a row are effects. */
public final class FileOperations {
  @FunctionalInterface
  private interface Reader {
    ListObject read(byte[] content) throws IOException;
  }

  private FileOperations() {}

  @TruffleBoundary(transferToInterpreterOnException = false)
  public static ListObject readLines(Context context, String path) {
    return read(
        context, path, content -> ListObject.ofStrings(TextFiles.text(content).lines().toList()));
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public static ListObject readBytes(Context context, String path) {
    return read(context, path, FileOperations::ints);
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public static ListObject readCsv(Context context, RowShape rows, String path) {
    return read(context, path, content -> CsvReader.read(TextFiles.text(content), rows.type()));
  }

  private static ListObject read(Context context, String path, Reader reader) {
    if (!context.isTopLevel() && !context.runsTrees()) {
      throw Refusal.of("an event or a process cannot read a file");
    }
    context.awaitOldest();
    World world = context.world();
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
      list.setWordAt(i, Byte.toUnsignedLong(bytes[i]));
    }
    return list;
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public static void open(
      Context context, Span span, @Nullable Call call, String path, String header) {
    OutputFiles files = context.world().files();
    Span made = call == null ? span : call.site();
    emit(context, span, call, () -> files.open(path, header, made));
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public static void write(
      Context context,
      RowShape rows,
      Span span,
      @Nullable Call call,
      String path,
      RecordValue row) {
    OutputFiles files = context.world().files();
    String line = rows.line(row);
    context.beforeAllocating(line.length());
    emit(context, span, call, () -> files.add(path, line));
  }

  /** A failure may show only at commit, when the calls that led here are long over. */
  private static void emit(Context context, Span span, @Nullable Call call, Runnable work) {
    context.emit(
        () -> {
          try {
            work.run();
          } catch (Refusal refusal) {
            throw Fault.from(span, call, refusal);
          }
        });
  }
}
