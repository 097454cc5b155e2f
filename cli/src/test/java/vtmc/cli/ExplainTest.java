package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vtmc.cli.common.ReadableNumbers;

/** What vtmc says of a model's objects: before a run, and after one that had rollbacks. */
class ExplainTest {
  private static final String MODEL =
      """
      var limit = 200
      var served = 0
      var turn = 1
      let desk = Resource(8)
      let waits = Tally()
      entity Clerk(id: int) {
          var done = 0
          let notes = List<int>()
          event work() {
              turn = turn * 3 % 101
              done = done + 1
              notes.push(done)
              served += 1
              if done < limit { schedule self.work() after exponential(1) }
          }
      }
      process visit() {
          desk.acquire()
          print(waits.count())
      }
      for id in 0..8 { schedule Clerk(id).work() }
      start visit()
      run
      """;

  @TempDir Path scratch;
  private Path model;

  @BeforeEach
  void writeModel() throws IOException {
    model = Fixtures.write(scratch, "model.vtm", MODEL);
  }

  private String plain(String text) {
    return text.replace(model.toString(), "model.vtm");
  }

  @Test
  void anEventThatReadsACounterDoesNotWait() throws IOException {
    Path counting =
        Fixtures.write(
            scratch,
            "counting.vtm",
            """
            let seen = Counter()
            event look() { seen.add(); print(seen.value()) }
            schedule look()
            run
            """);

    assertThat(Reply.to("explain", counting).out()).contains("event look").doesNotContain("waits");
  }

  @Test
  void theTextHasTasksObjectsAndReasons() {
    Reply reply = Reply.to("explain", model);

    assertThat(reply.status()).isZero();
    assertThat(plain(reply.out()))
        .isEqualTo(
            """
            TASKS

            event Clerk.work (model.vtm:9)
              reads: turn, Clerk.done, limit
              writes: turn, Clerk.done, list Clerk.notes
              writes at commit: served

            process visit (model.vtm:17)
              reads: state of Resource
              writes: state of Resource
              waits for all earlier tasks, to read or name a statistic, at model.vtm:19

            OBJECTS

            object 1: just one
              turn (model.vtm:3) is shared
                because tasks write it and read it
                read by Clerk.work at model.vtm:10
                written by Clerk.work at model.vtm:10

            object 2: several in each Resource
              state of Resource is shared
                because any task that has one can change it
                read by visit at model.vtm:18
                written by visit at model.vtm:18

            object 3: one in each Clerk
              these share it because some task uses them together
              Clerk.done (model.vtm:7) is private
                because only its entity's own tasks touch it
                read by Clerk.work at model.vtm:11, 12, 14
                written by Clerk.work at model.vtm:11
              list Clerk.notes (model.vtm:8) is private
                because only its entity's own tasks touch it
                it never leaves its entity, so it joins it
                written by Clerk.work at model.vtm:12

            STATE THAT NEEDS NO VERSIONS

            limit (model.vtm:1) is constant
              because no task writes it
              read by Clerk.work at model.vtm:14

            served (model.vtm:2) is deferred
              because tasks add to it or set it, and none reads it
              written by Clerk.work at model.vtm:13
            """);
  }

  @Test
  void theGraphHasAnArrowForEachWayThatValuesGo() throws IOException {
    Path file = scratch.resolve("model.gv");
    Reply reply = Reply.to("explain", model, "--graphviz", file);

    assertThat(reply).isEqualTo(new Reply(0, "", ""));
    assertThat(Files.readString(file))
        .startsWith("digraph partition {\n")
        .contains("task1 [label=\"event Clerk.work\"]")
        .containsPattern("object1 .*• turn.*shared: .*\n  task1 -> object1 \\[dir=both]")
        .containsPattern("plain1 .*• limit.*\n  task1 -> plain1 \\[dir=back]")
        .containsPattern("plain2 .*• served.*\n  task1 -> plain2 \\[dir=forward, style=dashed]")
        .endsWith("}\n");
  }

  @Test
  void badInputIsRefusedAsByOtherCommands() throws IOException {
    assertThat(Reply.to("explain", scratch.resolve("absent.vtm")).status()).isEqualTo(2);
    assertThat(Reply.to("explain", model, "--graphviz", model).err()).contains("the model itself");
    assertThat(Reply.to("explain", Fixtures.write(scratch, "bad.vtm", "x")).status()).isEqualTo(3);
    assertThat(Reply.to("explain", Fixtures.write(scratch, "empty.vtm", "")).out())
        .contains("no tasks or objects");
  }

  @ParameterizedTest
  @ValueSource(strings = {"seeded", "machine"})
  void aParallelRunNamesWhatCausedMostRollbacks(String engine) throws IOException {
    Path results = scratch.resolve("results.json");
    Reply reply = Reply.to("run", model, "--engine", engine, "--json", results);

    JsonNode run = Fixtures.json(results).get("run");
    JsonNode worst = run.at("/conflicts/0");
    long rollbacks = worst.get("rollbacks").asLong();
    assertThat(rollbacks).isBetween(100L, run.get("rollbacks").asLong());
    assertThat(plain(worst.toString()))
        .endsWith(
            "\"variables\":[{\"name\":\"turn\",\"file\":\"model.vtm\",\"line\":3}],"
                + "\"written_at\":[{\"file\":\"model.vtm\",\"line\":10}]}");
    assertThat(plain(reply.err()))
        .contains(
            "most rollbacks began at:\n  "
                + ReadableNumbers.grouped(rollbacks)
                + "  turn (model.vtm:3), written at model.vtm:10\n");
  }

  @Test
  void theSummaryNamesOnlyTheFirstVariablesOfAnObject() throws IOException {
    String wider =
        MODEL
            .replace("var turn = 1", "var turn = 1; var a = 1; var b = 1; var c = 1; var d = 1")
            .replace("turn = turn * 3 % 101", "turn = a; a = b; b = c; c = d; d = turn");
    Reply reply = Reply.to("run", Fixtures.write(scratch, "model.vtm", wider), "--engine=seeded");

    assertThat(plain(reply.err()))
        .contains("turn (model.vtm:3), a (model.vtm:3), b (model.vtm:3) and 2 more, written at");
  }

  @Test
  void aSequentialRunHasNoConflicts() {
    assertThat(Reply.to("run", model, "--engine", "sequential").err()).doesNotContain("rollbacks");
  }
}
