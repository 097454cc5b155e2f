package vtmc.vm.interpreter.session;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Diagnostic;
import vtmc.compiler.source.Source;

/**
 * Why an input is not running any more.
 *
 * @param source the input
 * @param error null unless it has failed or was undone
 */
public record PauseReason(Kind kind, Source source, @Nullable Diagnostic error) {
  /** Only one that is paused can go on. */
  public enum Kind {
    FINISHED,
    PAUSED,
    /** An interrupt has ended it in the middle of an event or of top-level code. */
    CUT,
    FAILED,
    /** It ran out of memory, which a replay might not do at the same place. */
    UNDONE
  }
}
