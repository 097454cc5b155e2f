package vtmc.api;

import vtmc.compiler.source.Diagnostic;
import vtmc.compiler.source.Span;
import vtmc.compiler.source.Warning;

/** One error or warning about a model, from the compiler or from a run. Its wording may change. */
public final class Problem {
  private final Diagnostic diagnostic;
  private final String report;

  Problem(Diagnostic error) {
    diagnostic = error;
    report = error.render();
  }

  Problem(Warning warning) {
    diagnostic = warning.diagnostic();
    report = warning.render();
  }

  /** What is wrong, in one sentence. */
  public String message() {
    return diagnostic.message();
  }

  /** The name of the file that it is in; empty if it has no place. */
  public String file() {
    Span span = diagnostic.span();
    return span == null ? "" : span.source().name();
  }

  /** Its line, counted from 1; 0 if it has no place. */
  public int line() {
    Span span = diagnostic.span();
    return span == null ? 0 : span.line();
  }

  /** Its column, in code points counted from 1; 0 if it has no place. */
  public int column() {
    Span span = diagnostic.span();
    return span == null ? 0 : span.column();
  }

  /** The whole report, in several lines, as the command prints it. */
  @Override
  public String toString() {
    return report.stripTrailing();
  }
}
