package vtmc.compiler;

import java.util.List;
import vtmc.compiler.source.Diagnostic;

/** Says that a program does not compile, and why. */
public final class CompileException extends Exception {
  private static final long serialVersionUID = 1;

  private final transient List<Diagnostic> diagnostics;

  public CompileException(List<Diagnostic> diagnostics) {
    this.diagnostics = List.copyOf(diagnostics);
  }

  /** The errors, at least one, in the order of their places. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** The reports of all errors, with an empty line between each two. */
  @Override
  public String getMessage() {
    return String.join("\n", diagnostics.stream().map(Diagnostic::render).toList());
  }
}
