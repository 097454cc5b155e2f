package vtmc.vm.interpreter.runtime;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.compiler.source.Span;

/**
 * The calls of a function from one place. A waiting process keeps its chain of calls, so those that
 * came the same way share one.
 *
 * <p>Only the first few ways are remembered, so that recursion cannot fill the table and workers
 * soon cease to write it. They need no lock: a call never changes, and a lost entry is only not
 * shared.
 */
public final class SharedCalls {
  private static final int WAYS = 8;

  private final Span site;
  private final Function function;
  private final @Nullable CallChain[] known = new CallChain[WAYS];

  public SharedCalls(Span site, Function function) {
    this.site = site;
    this.function = function;
  }

  // Shared callers are one object, and to compare two by value would walk their chains.
  @SuppressWarnings("ReferenceEquality")
  public CallChain from(@Nullable CallChain caller) {
    CallChain first = known[0];
    return first != null && first.caller() == caller ? first : search(caller);
  }

  @SuppressWarnings("ReferenceEquality") // As in `from`.
  private CallChain search(@Nullable CallChain caller) {
    int way = 0;
    for (; way < WAYS; way++) {
      CallChain call = known[way];
      if (call == null) {
        break;
      }
      if (call.caller() == caller) {
        return call;
      }
    }
    CallChain call = new CallChain(site, function, caller, CallChain.depthOf(caller) + 1);
    if (way < WAYS) {
      known[way] = call;
    }
    return call;
  }
}
