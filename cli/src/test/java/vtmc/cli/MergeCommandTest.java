package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static vtmc.cli.Sweeps.assertSameFiles;
import static vtmc.cli.Sweeps.column;
import static vtmc.cli.Sweeps.rows;
import static vtmc.cli.Sweeps.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shards, and joining them. */
class MergeCommandTest {
  private static final String MODEL =
      """
      param n = 1
      let lines = read_lines("data.txt")
      if n == 3 { report("only_third", 1) }
      assert n != 2 or random() < 0.5
      report("y", lines.len() + n * random())
      """;

  @TempDir Path folder;

  /** Runs a shard on a copy of the model of its own, as another machine would. */
  private Path shard(String name, String options) throws IOException {
    Path home = folder.resolve("home-" + name);
    if (!Files.exists(home)) {
      Fixtures.write(home, "data.txt", "a\n");
    }
    Path out = folder.resolve(name);
    sweep(Fixtures.write(home, "model.vtm", MODEL), out, options);
    return out;
  }

  private Reply merge(Path... shards) {
    return Reply.to("merge", shards, "--out", folder.resolve("merged"));
  }

  @ParameterizedTest
  @CsvSource({"2, --reps 5", "4, --reps 5", "5, --reps 1", "2, --reps 4 --precision y=15%"})
  void mergedShardsAreTheWholeSweep(int count, String effort) throws IOException {
    String plan = "--set n=1..=3 " + effort;
    Path whole = shard("whole", plan);
    Path[] shards = new Path[count];
    int rows = 0;
    for (int i = 1; i <= count; i++) {
      shards[count - i] = shard("s" + i, plan + " --shard " + i + "/" + count);
      rows += rows(shards[count - i].resolve("runs.csv")).size();
    }
    boolean failures =
        column(whole.resolve("runs.csv"), "error").stream().anyMatch(error -> !error.isEmpty());

    assertThat(rows).isEqualTo(rows(whole.resolve("runs.csv")).size());
    for (int time = 0; time < 2; time++) {
      assertThat(merge(shards).status()).isEqualTo(failures ? 1 : 0);
      assertSameFiles(folder.resolve("merged"), whole);
    }
  }

  @Test
  void namesEachShardThatIsMissingDoubledOrUnfinished() throws IOException {
    Path first = shard("a", "--shard 1/4");
    Path again = shard("b", "--shard 1/4");
    Path cut = shard("c", "--shard 3/4");
    Files.writeString(cut.resolve("sweep.journal"), "");
    Reply reply = merge(first, again, cut);

    assertThat(reply.err().replace(folder + "/", ""))
        .isEqualTo(
            """
        error: shard 1/4 is given more than once: a and b
           = shard 2/4 is missing
           = shard 4/4 is missing
           = shard 3/4 in c is not finished
        """);
    assertThat(reply.status()).isEqualTo(2);
    assertThat(folder.resolve("merged")).doesNotExist();
  }

  @Test
  void refusesShardsThatDoNotBelongTogether() throws IOException {
    Path first = shard("a", "--shard 1/2");
    Fixtures.write(folder, "home-e/data.txt", "other\n");

    assertThat(merge(first, shard("b", "--shard 2/2 --seed 5")).err())
        .contains("are not shards of one sweep", "--seed 5, not 1");
    assertThat(merge(first, shard("c", "--shard 2/2 --reps 5")).err())
        .contains("--reps 5, not --reps 10");
    assertThat(merge(first, shard("d", "--shard 2/3")).err())
        .contains("--shard 2/3, not as one of 2");
    assertThat(merge(first, shard("e", "--shard 2/2")).err())
        .contains("another version of data.txt");
    assertThat(merge(first, folder.resolve("home-a")).err()).contains("holds no sweep");
    assertThat(merge(first, folder.resolve("nowhere")).err()).contains("no such folder");
    assertThat(Reply.to("merge", first, "--out", first).err())
        .contains("is both --out and one of the folders");
    assertThat(folder.resolve("merged")).doesNotExist();
  }
}
