package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the summary and the JSON results say of where the threads' time went, and why. */
class ThreadReportTest {
  private static final String READER =
      """
      let sizes = Tally("sizes")
      entity Shop(id: int) {
          event sell(left: int) {
              sizes.add(random())
              if id == 0 and sizes.mean() > 2 { stop }
              if left > 0 { schedule sell(left - 1) after 1 }
          }
      }
      for id in 0..8 { schedule Shop(id).sell(200) after 1 - id / 8 }
      run
      """;

  @TempDir Path scratch;

  private String summary = "";

  private JsonNode run(Path model, String options) throws IOException {
    Path results = scratch.resolve("results.json");
    Reply reply = Reply.to("run", model, Fixtures.options(options), "--json", results);
    assertThat(reply.status()).as(reply.err()).isZero();
    summary = reply.err().replace(model.toString(), "model.vtm");
    return Fixtures.json(results);
  }

  @Test
  void eachThreadHasItsTimesAndAWaitItsLine() throws IOException {
    Path model = Fixtures.write(scratch, "model.vtm", READER);

    JsonNode time = run(model, "--engine optimistic --threads 2").at("/run/time");

    assertThat(time.get("threads")).hasSize(2);
    for (JsonNode thread : time.get("threads")) {
      assertThat(thread.fieldNames())
          .toIterable()
          .containsExactly("useful", "undone", "bookkeeping", "waiting");
      assertThat(thread.valueStream()).allMatch(seconds -> seconds.asDouble() >= 0);
    }
    assertThat(time.get("serial_share").asDouble()).isBetween(0.0, 1.0);
    assertThat(time.get("pauses").asLong()).isBetween(1L, time.get("rounds").asLong());
    assertThat(time.get("waits_for_oldest").asLong()).isBetween(1L, 201L);
    assertThat(time.at("/waiting_tasks/0/at/0/line").asInt()).isEqualTo(5);
    assertThat(summary)
        .contains(
            "thread  useful  undone  bookkeeping  waiting\n",
            "of the work ran in serial sections\n",
            " paused all threads\n")
        .contains("waited to be the oldest:\n", "event Shop.sell, at model.vtm:5\n");
  }

  @Test
  void otherEnginesHaveNoTimes() throws IOException {
    Path model = Fixtures.write(scratch, "model.vtm", READER);

    assertThat(run(model, "--engine sequential").get("run").has("time")).isFalse();
    assertThat(run(model, "--engine seeded").get("run").has("time")).isFalse();
    assertThat(summary).doesNotContain("bookkeeping");
  }

  @Test
  void theBlameNeverExceedsTheRollbacks() throws IOException {
    Path model = Fixtures.ROOT.resolve("examples/epidemic.vtm");

    JsonNode run = run(model, "--set people=4000 --engine machine --processors 64").get("run");

    assertThat(
            run.get("conflicts")
                .valueStream()
                .mapToLong(each -> each.get("rollbacks").asLong())
                .sum())
        .isPositive()
        .isLessThanOrEqualTo(run.get("rollbacks").asLong());
  }
}
