package vtmc.vm.interpreter.builtins;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import vtmc.vm.interpreter.runtime.Context;
import vtmc.vm.interpreter.runtime.Handle;
import vtmc.vm.interpreter.runtime.World;
import vtmc.vm.interpreter.values.Refusal;
import vtmc.vm.interpreter.values.StreamObject;
import vtmc.vm.kernel.Task;
import vtmc.vm.random.Key;

/** Output, failure, event handles and new streams. */
public final class WorldOperations {
  private WorldOperations() {}

  @TruffleBoundary(transferToInterpreterOnException = false)
  public static void print(Context context, String line) {
    World world = context.world();
    context.emit(() -> world.lines().accept(line));
  }

  public static Refusal fail(Context context, String message) {
    return Refusal.of("{}", message);
  }

  public static boolean isPending(Context context, Handle handle) {
    return context.word(handle, Task.STATE) == Task.PENDING;
  }

  public static void cancel(Context context, Handle handle) {
    if (isPending(context, handle)) {
      context.setWord(handle, Task.STATE, Task.GONE);
    }
  }

  public static StreamObject newStream(Context context, long name) {
    return new StreamObject(Key.stream(context.world().seed(), name));
  }

  public static StreamObject newStream(Context context, String name) {
    return new StreamObject(Key.stream(context.world().seed(), name));
  }
}
