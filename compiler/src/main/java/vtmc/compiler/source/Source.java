package vtmc.compiler.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The text of one file, equal only to itself. */
public final class Source {
  private final String name;
  private final @Nullable Path path;
  private final String text;
  private final boolean library;

  /** The offsets of the line feeds, once a line has been asked for. */
  private volatile int @Nullable [] lineEnds;

  public Source(String name, @Nullable Path path, String text, boolean library) {
    this.name = name;
    this.path = path;
    this.text = text;
    this.library = library;
  }

  /**
   * Reads a user's file, which reports will call by {@code path} as given.
   *
   * @throws IOException as {@link TextFiles#read} does
   */
  public static Source read(Path path) throws IOException {
    return new Source(path.toString(), path.toAbsolutePath(), TextFiles.readSource(path), false);
  }

  /** What reports call it: the path as the user would write it. */
  public String name() {
    return name;
  }

  /** Its absolute location, or null if it is not a file of the user's. */
  public @Nullable Path path() {
    return path;
  }

  public String text() {
    return text;
  }

  /** Whether it is part of the standard library, which reports never point into. */
  public boolean library() {
    return library;
  }

  /** The line that has the char at this offset, counted from 1. */
  int lineAt(int offset) {
    int[] ends = lineEnds;
    if (ends == null) {
      ends = IntStream.range(0, text.length()).filter(i -> text.charAt(i) == '\n').toArray();
      lineEnds = ends;
    }
    int found = Arrays.binarySearch(ends, offset);
    return 1 + (found < 0 ? -found - 1 : found);
  }
}
