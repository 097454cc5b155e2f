package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;

/** A run of a model that ended well: what it printed, and its JSON results. */
record ModelRun(String out, JsonNode json) {
  /** The models that only tests use. */
  static final Path MODELS = Fixtures.ROOT.resolve("cli/src/test/models");

  static ModelRun of(Path model, String options, Path scratch) throws IOException {
    Path results = scratch.resolve("results.json");
    Reply reply = Reply.to("run", model, Fixtures.options(options), "--json", results);
    assertThat(reply.status()).as("%s: %s", options, reply.err()).isZero();
    return new ModelRun(reply.out(), Fixtures.json(results));
  }

  /** A number among the statistics, such as {@code served} or {@code wait/mean}. */
  double stat(String path) {
    JsonNode number = json.requiredAt("/stats/" + path);
    return number.isNull() ? Double.NaN : number.asDouble();
  }

  /** A count from elsewhere in the results, such as {@code run/events}. */
  long count(String path) {
    return json.requiredAt("/" + path).asLong();
  }
}
