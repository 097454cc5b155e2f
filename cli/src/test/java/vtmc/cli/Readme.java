package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Types the README's commands into a shell. */
final class Readme {
  private Readme() {}

  /** Runs each line that begins with {@code start}, which must succeed, and gives the outputs. */
  static List<String> follow(String start, Path tree, Map<String, String> variables)
      throws IOException {
    List<String> outputs = new ArrayList<>();
    for (String line : Files.readAllLines(tree.resolve("README.md"))) {
      if (line.startsWith(start)) {
        Reply reply = new Launch(tree, variables, "/bin/sh", "-c", line).reply();
        assertThat(reply.status()).as("%s%n%s", line, reply.err()).isZero();
        assertThat(reply.out()).as(line).isNotBlank();
        outputs.add(reply.out());
      }
    }
    return outputs;
  }
}
