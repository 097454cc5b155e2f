package vtmc.vm;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;

/**
 * The earliest event of a run that has not committed.
 *
 * @param event its name and entity in the words of an error, as in "the event `Node.tick` of
 *     Node(id: 3)"
 * @param declaration null if it is the library's
 * @param events the events committed in all runs so far
 */
public record EarliestEvent(double time, String event, @Nullable Span declaration, long events) {}
