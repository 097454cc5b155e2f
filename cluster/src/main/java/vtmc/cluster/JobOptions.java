package vtmc.cluster;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The command line. The job takes its own options out, and vtmc judges the rest.
 *
 * @param shipped what {@code --ship} names
 * @param inputs the files that the sweep's own arguments name, the model first
 * @param sweep the arguments of {@code vtmc sweep}, the model first, as from the current folder
 */
record JobOptions(
    Path current,
    Path archive,
    int shards,
    Path out,
    List<Path> shipped,
    List<Path> inputs,
    List<String> sweep) {
  static final String HELP =
      """
      Usage: spark-submit [SPARK OPTIONS] vtmc-cluster.jar MODEL [SWEEP OPTIONS]
                          --shards N --out DIR [--ship PATH]... [--vtmc ARCHIVE]
      Runs a sweep on Spark's executors. `vtmc sweep --help` lists the sweep options.

        --shards N       The number of Spark tasks. A few for each core is best.
        --out DIR        The folder for the results. Shards are kept in DIR.shards, and
                         the same command resumes with those.
        --ship PATH      A file or folder that the model needs. Repeat it for each.
                         Default: the model's folder.
        --vtmc ARCHIVE   The archive of scripts/package. Default: the one beside this jar.
      """;

  private static final int MOST_SHARDS = 10_000;
  private static final String SEE_HELP = "give this jar `--help` to see its usage";
  private static final Set<String> SINGLE = Set.of("--shards", "--out", "--vtmc", "--scenarios");
  private static final Set<String> REPEATED = Set.of("--ship", "--set");

  static JobOptions parse(Path current, Path jarFolder, List<String> words) throws IOException {
    Map<String, List<String>> values = new HashMap<>();
    List<String> sweep = sort(words, values);
    if (sweep.isEmpty() || sweep.get(0).startsWith("-")) {
      throw JobException.usage("the model must come first, before the sweep's options", SEE_HELP);
    }
    int shards = shardCount(required(values, "--shards", "N"));
    Path out = current.resolve(required(values, "--out", "DIR")).normalize();
    List<Path> inputs = new ArrayList<>(List.of(file(current, sweep.get(0))));
    sweep.set(0, relative(current, sweep.get(0)));
    for (String scenarios : values.getOrDefault("--scenarios", List.of())) {
      inputs.add(file(current, scenarios));
      sweep.add("--scenarios=" + relative(current, scenarios));
    }
    for (String assignment : values.getOrDefault("--set", List.of())) {
      inputs.addAll(filesIn(current, assignment));
      sweep.add("--set=" + assignment);
    }
    List<Path> shipped = new ArrayList<>();
    for (String name : values.getOrDefault("--ship", List.of())) {
      shipped.add(existing(current, name));
    }
    List<String> named = values.get("--vtmc");
    Path archive = named == null ? archiveIn(jarFolder) : file(current, named.get(0));
    return new JobOptions(current, archive, shards, out, shipped, inputs, sweep);
  }

  Path model() {
    return inputs.get(0);
  }

  /** Puts the options that the job must read in {@code values}, and gives all other words. */
  private static List<String> sort(List<String> words, Map<String, List<String>> values) {
    List<String> others = new ArrayList<>();
    Deque<String> rest = new ArrayDeque<>(words);
    while (!rest.isEmpty()) {
      String word = rest.remove();
      String[] parts = word.split("=", 2);
      String name = parts[0];
      if (name.equals("--shard")) {
        throw JobException.usage("the job runs every shard; did you mean `--shards N`?");
      } else if (SINGLE.contains(name) || REPEATED.contains(name)) {
        String value = parts.length == 2 ? parts[1] : rest.poll();
        if (value == null || value.isEmpty() || value.startsWith("--")) {
          throw JobException.usage(name + " needs a value", SEE_HELP);
        }
        if (SINGLE.contains(name) && values.containsKey(name)) {
          throw JobException.usage(name + " is given twice");
        }
        values.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
      } else {
        others.add(word);
      }
    }
    return others;
  }

  private static String required(Map<String, List<String>> values, String name, String label) {
    List<String> given = values.get(name);
    if (given == null) {
      throw JobException.usage("missing required option `" + name + " " + label + "`", SEE_HELP);
    }
    return given.get(0);
  }

  private static int shardCount(String text) {
    int count = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
    if (count < 1 || count > MOST_SHARDS) {
      throw JobException.usage("--shards takes 1 to " + MOST_SHARDS + ", not `" + text + "`");
    }
    return count;
  }

  /** Only the model knows which params are paths, so any value that names a file counts as one. */
  private static List<Path> filesIn(Path current, String assignment) {
    List<Path> files = new ArrayList<>();
    for (String value : assignment.substring(assignment.indexOf('=') + 1).split(",", -1)) {
      if (!value.startsWith("/") && Files.isRegularFile(current.resolve(value))) {
        files.add(current.resolve(value).normalize());
      }
    }
    return files;
  }

  private static Path archiveIn(Path folder) throws IOException {
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "vtmc-*.tar.gz")) {
      files.forEach(found::add);
    }
    if (found.size() != 1) {
      throw JobException.usage(
          (found.isEmpty() ? "no" : "more than one") + " vtmc-*.tar.gz is in " + folder,
          "`scripts/package` makes the archive, and `--vtmc ARCHIVE` names it");
    }
    return found.get(0);
  }

  private static String relative(Path current, String name) {
    return name.startsWith("/") ? current.relativize(Path.of(name).normalize()).toString() : name;
  }

  private static Path file(Path current, String name) {
    Path file = existing(current, name);
    if (!Files.isRegularFile(file)) {
      throw JobException.usage("cannot read " + name + ": it is not a file");
    }
    return file;
  }

  private static Path existing(Path current, String name) {
    Path path = current.resolve(name).normalize();
    if (!Files.exists(path)) {
      throw JobException.usage("cannot read " + name + ": no such file or folder");
    }
    return path;
  }
}
