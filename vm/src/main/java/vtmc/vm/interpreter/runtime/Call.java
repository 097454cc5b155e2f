package vtmc.vm.interpreter.runtime;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.compiler.source.Span;

/**
 * A call under way, and through {@code caller} all those that led to it. Compiled code builds the
 * chain only if it needs it.
 *
 * @param caller null for a call from top-level code or from the body of an event or a started
 *     process
 * @param depth 0 where this stands for the {@code start} of one of the library's processes
 */
public record Call(Span site, Function function, @Nullable Call caller, int depth) {
  public static final int DEEPEST = 10_000;
}
