package vtmc.compiler.syntax;

import vtmc.compiler.source.Span;

/** One occurrence of a name. */
public record Name(String text, Span span) {
  /** Whether only the file that declares it may use it. */
  public boolean isPrivate() {
    return text.startsWith("_");
  }

  /** The name in backticks, as messages give it. */
  public String quoted() {
    return "`" + text + "`";
  }
}
