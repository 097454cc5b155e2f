package vtmc.compiler.source;

/** A stretch of source text, as {@code char} offsets; {@code end} is left out. */
public record Span(Source source, int start, int end) {
  /** The line on which the span starts, counted from 1. */
  public int line() {
    return source.lineAt(start);
  }

  /** The column at which the span starts, in code points counted from 1. */
  public int column() {
    int lineStart = source.text().lastIndexOf('\n', start - 1) + 1;
    return 1 + source.text().codePointCount(lineStart, start);
  }

  public boolean contains(Span other) {
    return source.equals(other.source) && start <= other.start && other.end <= end;
  }

  /** What stands there. */
  public String text() {
    return source.text().substring(start, end);
  }

  /** The place as {@code file:line:column}. */
  @Override
  public String toString() {
    return source.name() + ":" + line() + ":" + column();
  }
}
