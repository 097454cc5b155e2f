package vtmc.compiler.source;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The text of one file.
 *
 * @param name what reports call it: the path as the user would write it
 * @param path its absolute location, or null if it is not a file of the user's
 * @param library whether it is part of the standard library, which reports never point into
 */
public record Source(String name, @Nullable Path path, String text, boolean library) {
  /**
   * Reads a user's file, which reports will call by {@code path} as given.
   *
   * @throws IOException as {@link TextFiles#read} does
   */
  public static Source read(Path path) throws IOException {
    return new Source(path.toString(), path.toAbsolutePath(), TextFiles.read(path), false);
  }
}
