package vtmc.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files and options that several tests share. */
public final class Fixtures {
  /** The repository. Maven runs tests in the module's folder. */
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  /** A model that prints a line, and then runs until it is interrupted. */
  static final String ENDLESS =
      """
      let ticks = Counter("ticks")
      event tick() {
          if now == 0 { print("begun") }
          ticks.add()
          schedule tick() after 1
      }
      schedule tick()
      run
      """;

  /** A model that prints for ever. */
  static final String TALKATIVE =
      """
      event tick() {
          print(now)
          schedule tick() after 1
      }
      schedule tick()
      run
      """;

  private Fixtures() {}

  /** Options for each engine, with spaces between them. */
  static List<String> engines() {
    return List.of(
        "--engine sequential",
        "--engine optimistic --threads 2",
        "--engine seeded",
        "--engine machine");
  }

  static String[] options(String line) {
    return line.split(" ", -1);
  }

  public static Path write(Path folder, String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  static JsonNode json(Path file) throws IOException {
    return json(Files.readString(file));
  }

  static JsonNode json(String text) throws IOException {
    return new ObjectMapper().readTree(text);
  }

  static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
