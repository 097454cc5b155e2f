package vtmc.vm.interpreter.nodes;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.runtime.Call;

/**
 * The calls of a process from one place. A waiting process keeps its chain of calls, so those that
 * came the same way share one.
 *
 * <p>Only the first few ways are remembered, so that recursion cannot fill the table and workers
 * soon cease to write it. They need no lock: a call never changes, and a lost entry is only not
 * shared.
 */
final class SharedCalls {
  private static final int WAYS = 8;

  private final Span site;
  private final Function function;
  private final @Nullable Call[] known = new Call[WAYS];

  SharedCalls(Span site, Function function) {
    this.site = site;
    this.function = function;
  }

  // Shared callers are one object, and to compare two by value would walk their chains.
  @SuppressWarnings("ReferenceEquality")
  Call from(@Nullable Call caller, int depth) {
    int way = 0;
    for (; way < WAYS; way++) {
      Call call = known[way];
      if (call == null) {
        break;
      }
      if (call.caller() == caller) {
        return call;
      }
    }
    Call call = new Call(site, function, caller, depth);
    if (way < WAYS) {
      known[way] = call;
    }
    return call;
  }
}
