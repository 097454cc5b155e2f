package vtmc.compiler.explain;

import java.util.Collection;
import java.util.Comparator;
import java.util.TreeSet;
import vtmc.compiler.source.Span;

/** A line of one of the program's own files. */
public record Line(String file, int number) implements Comparable<Line> {
  private static final Comparator<Line> ORDER =
      Comparator.comparing(Line::file).thenComparingInt(Line::number);

  public static Line of(Span span) {
    return new Line(span.source().name(), span.line());
  }

  /** As {@code a.vtm:3, 8, b.vtm:1}. */
  public static String list(Collection<Line> lines) {
    StringBuilder text = new StringBuilder();
    String file = null;
    for (Line line : new TreeSet<>(lines)) {
      text.append(file == null ? "" : ", ").append(line.file.equals(file) ? line.number : line);
      file = line.file;
    }
    return text.toString();
  }

  @Override
  public int compareTo(Line other) {
    return ORDER.compare(this, other);
  }

  @Override
  public String toString() {
    return file + ":" + number;
  }
}
