package vtmc.compiler.source;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One error, from the compiler or from a run.
 *
 * @param message one plain sentence with no full stop
 * @param span where it is, or null if it has no place in the source
 * @param advice what to do about it, shown beside the carets; may be empty
 * @param notes further lines, such as the simulated time and the calls that led here
 */
public record Diagnostic(String message, @Nullable Span span, String advice, List<String> notes) {}
