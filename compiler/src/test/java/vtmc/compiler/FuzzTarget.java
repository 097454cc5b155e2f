package vtmc.compiler;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import vtmc.compiler.program.Program;
import vtmc.compiler.source.Diagnostic;
import vtmc.compiler.source.Diagnostics;
import vtmc.compiler.source.Source;
import vtmc.compiler.source.TextFiles;

/**
 * What {@code scripts/fuzz} has Jazzer call. Anything that it throws is a fault in the compiler.
 */
public final class FuzzTarget {
  private FuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] content) {
    String text;
    try {
      text = TextFiles.text(content);
    } catch (IOException _) {
      return;
    }
    boolean unused = compiles(new Source("fuzz.vtm", null, text, false));
  }

  /** Asserts that a source gives a sound program, or else reports with places. */
  static boolean compiles(Source source) {
    try {
      Program program = Compiler.compile(source, source.text().length() % 2 == 0);
      WellFormed.check(program);
      Compiler.explain(program);
      return true;
    } catch (CompileException e) {
      assertTrue(e.getMessage().startsWith("error: "));
      // Past the limit comes only the line that says so.
      for (Diagnostic error : e.diagnostics().stream().limit(Diagnostics.LIMIT).toList()) {
        assertTrue(error.span() != null && !error.span().source().library(), error.message());
      }
      return false;
    }
  }
}
