package vtmc.vm.interpreter.builtins;

import com.oracle.truffle.api.CompilerDirectives.TruffleBoundary;
import org.jspecify.annotations.Nullable;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.values.Access;

/** Work that compiled code calls and does not inline, because it uses the Java library. */
@FunctionalInterface
interface Boundary {
  @Nullable Object apply(Access access, Arguments arguments);

  static Operation at(Site site, Boundary work) {
    return (frame, arguments) -> cross(work, site.access(frame), arguments);
  }

  @TruffleBoundary(transferToInterpreterOnException = false)
  private static @Nullable Object cross(Boundary work, Access access, Arguments arguments) {
    return work.apply(access, arguments);
  }
}
