package vtmc.stdlib;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The source files of the standard library. */
public final class LibraryFiles {
  public static final List<String> NAMES =
      List.of(
          "core.vtm",
          "processes.vtm",
          "numbers.vtm",
          "collections.vtm",
          "strings.vtm",
          "files.vtm",
          "random.vtm",
          "statistics.vtm",
          "line.vtm",
          "heap.vtm",
          "resource.vtm",
          "store.vtm",
          "container.vtm",
          "signal.vtm");

  /**
   * The files that are parsed only for a program that needs them, by each name that they offer to
   * programs or to other files.
   */
  public static final Map<String, String> ON_DEMAND =
      Map.of(
          "_Line", "line.vtm",
          "_Place", "line.vtm",
          "_await_turn", "line.vtm",
          "_check_timeout", "line.vtm",
          "Heap", "heap.vtm",
          "Resource", "resource.vtm",
          "Store", "store.vtm",
          "Container", "container.vtm",
          "Signal", "signal.vtm");

  private LibraryFiles() {}

  /** The text of one of {@link #NAMES}. */
  public static String text(String name) {
    try (InputStream in = LibraryFiles.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
