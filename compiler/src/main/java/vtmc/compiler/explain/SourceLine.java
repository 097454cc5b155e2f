package vtmc.compiler.explain;

import java.util.Collection;
import java.util.Comparator;
import java.util.TreeSet;
import vtmc.compiler.source.Span;

/** A line of one of the program's own files. */
public record SourceLine(String file, int number) implements Comparable<SourceLine> {
  private static final Comparator<SourceLine> ORDER =
      Comparator.comparing(SourceLine::file).thenComparingInt(SourceLine::number);

  public static SourceLine of(Span span) {
    return new SourceLine(span.source().name(), span.line());
  }

  /** As {@code a.vtm:3, 8, b.vtm:1}. */
  public static String list(Collection<SourceLine> lines) {
    StringBuilder text = new StringBuilder();
    String file = null;
    for (SourceLine line : new TreeSet<>(lines)) {
      text.append(file == null ? "" : ", ").append(line.file.equals(file) ? line.number : line);
      file = line.file;
    }
    return text.toString();
  }

  @Override
  public int compareTo(SourceLine other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return file + ":" + number;
  }
}
