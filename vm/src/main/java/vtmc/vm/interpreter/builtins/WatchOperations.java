package vtmc.vm.interpreter.builtins;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Type;
import vtmc.vm.interpreter.runtime.TaskContext;
import vtmc.vm.interpreter.runtime.Watches;
import vtmc.vm.interpreter.values.CollectionsInside;
import vtmc.vm.memory.SlotObject;

/** The built-ins behind {@code wait_until}. An object that is null stands for the globals. */
public final class WatchOperations {
  /** The type of a value that is read whole. */
  public record WholeShape(Type type) {}

  private WatchOperations() {}

  @TruffleBoundary
  public static void noteReads(TaskContext context, boolean on) {
    context.watches().noteReads(on);
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  public static Object awaitWrite(TaskContext context, double deadline, boolean again) {
    if (!again) {
      context.watches().takeTurn(ProcessOperations.current(context));
    }
    return context.stepper().awaitWrite(deadline);
  }

  public static void noteRead(TaskContext context, long key, @Nullable Object object) {
    if (context.notesReads()) {
      read(context, holder(context, object), (int) key);
    }
  }

  @TruffleBoundary
  private static void read(TaskContext context, SlotObject object, int key) {
    context.watches().noteRead(object, key);
  }

  public static void noteWholeRead(
      TaskContext context, WholeShape shape, long key, @Nullable Object value) {
    if (context.notesReads()) {
      readWhole(context, shape, value, (int) key);
    }
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private static void readWhole(
      TaskContext context, WholeShape shape, @Nullable Object value, int key) {
    CollectionsInside.of(context, shape.type(), value).forEach(each -> read(context, each, key));
  }

  public static void noteWrite(TaskContext context, long key, @Nullable Object object) {
    SlotObject holder = holder(context, object);
    if (!context.isDirect() || holder.attachment() != null) {
      write(context, holder, (int) key);
    }
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private static void write(TaskContext context, SlotObject object, int key) {
    Watches.noteWrite(context, object, key);
  }

  private static SlotObject holder(TaskContext context, @Nullable Object object) {
    return object == null ? context.globals() : (SlotObject) object;
  }
}
