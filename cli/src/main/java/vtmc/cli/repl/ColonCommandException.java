package vtmc.cli.repl;

import java.util.List;
import vtmc.compiler.source.Diagnostic;

/** A colon command cannot be carried out as it is written. */
final class ColonCommandException extends Exception {
  private static final long serialVersionUID = 1;
  private final String note;

  /** {@code note} may be empty. */
  ColonCommandException(String message, String note) {
    super(message);
    this.note = note;
  }

  String render() {
    List<String> notes = note.isEmpty() ? List.of() : List.of(note);
    return new Diagnostic(String.valueOf(getMessage()), null, "", notes).render();
  }
}
