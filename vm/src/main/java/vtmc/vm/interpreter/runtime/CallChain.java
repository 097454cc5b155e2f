package vtmc.vm.interpreter.runtime;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.values.ValueException;

/**
 * A call under way, and through {@code caller} all those that led to it. Generated code builds the
 * chain only where it must outlast the calls.
 *
 * @param caller null for a call from top-level code or from the body of an event or a started
 *     process
 * @param depth 0 where this stands for the {@code start} of one of the library's processes
 */
public record CallChain(Span site, Function function, @Nullable CallChain caller, int depth) {
  public static final int DEEPEST = 10_000;

  /** The depth of the code that a call has entered. Where there is none, that is 0. */
  public static int depthOf(@Nullable CallChain call) {
    return call == null ? 0 : call.depth;
  }

  /** Refuses a call from code that has this depth, if that would pass the limit. */
  public static void admit(int depth) {
    if (depth >= DEEPEST) {
      throw ValueException.of("the call depth is over the limit of {}", DEEPEST);
    }
  }
}
