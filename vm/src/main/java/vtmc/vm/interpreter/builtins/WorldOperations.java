package vtmc.vm.interpreter.builtins;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Builtin;
import vtmc.vm.interpreter.runtime.Handle;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.runtime.World;
import vtmc.vm.interpreter.values.Access;
import vtmc.vm.kernel.Task;
import vtmc.vm.memory.SpaceObject;

/** Output, failure and event handles. */
final class WorldOperations {
  private WorldOperations() {}

  static Operation of(Builtin builtin, Site site) {
    return switch (builtin) {
      case PRINT -> (frame, a) -> print(site.access(frame), Site.world(frame), a.text(0));
      case FAIL ->
          (frame, a) -> {
            throw site.fault(frame, "{}", a.text(0));
          };
      case EVENT_PENDING -> (frame, a) -> isPending(site.access(frame), handle(a));
      case EVENT_CANCEL ->
          (frame, a) -> {
            Access access = site.access(frame);
            if (isPending(access, handle(a))) {
              access.setWord(handle(a), Task.STATE, Task.GONE);
            }
            return null;
          };
      default -> throw new IllegalArgumentException(builtin.declared());
    };
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private static @Nullable Object print(Access access, World world, String line) {
    access.emit(() -> world.lines().accept(line));
    return null;
  }

  private static SpaceObject handle(Arguments arguments) {
    return arguments.get(0, Handle.class);
  }

  private static boolean isPending(Access access, SpaceObject handle) {
    return access.word(handle, Task.STATE) == Task.PENDING;
  }
}
