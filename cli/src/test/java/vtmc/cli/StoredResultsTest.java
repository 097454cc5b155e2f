package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What reads the JSON results of a release finds every field in today's, with the same numbers for
 * the same seed.
 */
class StoredResultsTest {
  private static final Path STORED = Fixtures.ROOT.resolve("cli/src/test/results/format-1");

  @TempDir Path folder;

  @Test
  void formatOneKeepsItsFieldsAndItsNumbers() throws IOException {
    Path results = folder.resolve("results.json");
    Object options = Fixtures.options("--seed 7 --engine machine --processors 4 --quiet --json");

    assertThat(Reply.to("run", STORED.resolve("model.vtm"), options, results).status()).isZero();

    JsonNode stored = Fixtures.json(STORED.resolve("results.json"));
    JsonNode today = Fixtures.json(results);
    for (String field : List.of("format", "seed", "params", "now", "stats")) {
      assertThat(today.get(field)).as(field).isEqualTo(stored.required(field));
    }
    assertThat(today.at("/run/events")).isEqualTo(stored.at("/run/events"));
    assertThat(fields("", today))
        .containsAll(fields("", stored))
        .contains("/machine/cycles NUMBER");
  }

  /** The path and the type of every value. The elements of an array share a path. */
  private static Set<String> fields(String path, JsonNode node) {
    Set<String> found = new HashSet<>(List.of(path + " " + node.getNodeType()));
    node.properties()
        .forEach(field -> found.addAll(fields(path + "/" + field.getKey(), field.getValue())));
    if (node.isArray()) {
      node.forEach(element -> found.addAll(fields(path + "/*", element)));
    }
    return found;
  }
}
