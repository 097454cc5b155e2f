package vtmc.cluster;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The user's arguments for {@code vtmc sweep}, and the number of shards. */
record SweepArguments(List<String> arguments, int shards) implements Serializable {
  /** The command line for one shard. It has {@code threads} unless the user gave a number. */
  List<String> commandLine(int shard, int threads, Path out) {
    List<String> words = new ArrayList<>(List.of("sweep"));
    words.addAll(arguments);
    if (!has("--threads")) {
      words.add("--threads=" + threads);
    }
    if (!has("--quiet")) {
      words.add("--quiet");
    }
    words.addAll(List.of("--shard=" + shard + "/" + shards, "--out=" + out));
    return words;
  }

  boolean has(String option) {
    return arguments.stream().anyMatch(word -> word.split("=", 2)[0].equals(option));
  }
}
