package vtmc.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;

/** What several tests share. */
final class Fixtures {
  /** After this long something is taken to hang. */
  static final Duration PATIENCE = Duration.ofMinutes(5);

  private Fixtures() {}

  static Path write(Path folder, String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  static List<String> words(String line) {
    return List.of(line.split(" +", -1));
  }

  /** Runs the driver in this JVM, which suits a job that never gets as far as Spark. */
  static ChildProcess.Reply drive(Path current, List<String> arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int status =
        Main.execute(
            current,
            arguments,
            new PrintStream(out, true, UTF_8),
            new PrintStream(log, true, UTF_8));
    return new ChildProcess.Reply(status, out.toString(UTF_8), log.toString(UTF_8));
  }

  static <T> T await(Callable<Optional<T>> search) throws Exception {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (true) {
      Optional<T> found = search.call();
      if (found.isPresent()) {
        return found.get();
      }
      assertThat(Instant.now()).as("the end of the wait").isBefore(deadline);
      Thread.sleep(50);
    }
  }
}
