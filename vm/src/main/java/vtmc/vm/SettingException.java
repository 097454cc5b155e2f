package vtmc.vm;

import vtmc.compiler.source.Diagnostic;

/** The settings name a param that the program lacks, or give one a value of the wrong type. */
public final class SettingException extends Exception {
  private static final long serialVersionUID = 1;

  private final transient Diagnostic diagnostic;

  SettingException(Diagnostic diagnostic) {
    super(diagnostic.message());
    this.diagnostic = diagnostic;
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }
}
