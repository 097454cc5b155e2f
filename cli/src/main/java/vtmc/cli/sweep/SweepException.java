package vtmc.cli.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import vtmc.cli.common.CommandException;
import vtmc.compiler.source.Diagnostic;
import vtmc.compiler.source.TextFiles;

/** Ends a sweep or a merge, and leaves all that was saved. The message is for the user. */
public final class SweepException extends CommandException {
  private static final long serialVersionUID = 1;

  private final transient List<String> notes;
  private final boolean refusal;

  private SweepException(String message, List<String> notes, boolean refusal) {
    super(message);
    this.notes = notes;
    this.refusal = refusal;
  }

  /** The command asks for something that cannot be done, or must not be. */
  static SweepException refusal(String message, String... notes) {
    return new SweepException(message, List.of(notes), true);
  }

  static SweepException unreadable(Path file, IOException cause) {
    return refusal("cannot read " + file + ": " + TextFiles.cause(cause));
  }

  static SweepException unwritable(Path file, IOException cause) {
    return new SweepException(
        "cannot write " + file + ": " + TextFiles.cause(cause),
        List.of("what was saved is kept, and the same command goes on from there"),
        false);
  }

  /** False if a write failed. */
  @Override
  public boolean isRefusal() {
    return refusal;
  }

  @Override
  public String render() {
    return new Diagnostic(String.valueOf(getMessage()), null, "", notes).render();
  }
}
