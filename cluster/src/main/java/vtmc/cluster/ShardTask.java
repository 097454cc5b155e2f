package vtmc.cluster;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;

/** Runs a shard on an executor. If it throws, Spark tries again, on any executor. */
record ShardTask(Sweep sweep, String workingFolder) implements Function<Integer, Shard> {
  /** The names under which Spark unpacks the two on each executor. */
  static final String ARCHIVE = "vtmc-archive";

  static final String BUNDLE = "vtmc-bundle";

  @Override
  public Shard call(Integer number) throws IOException {
    TaskContext task = TaskContext.get();
    Site site =
        Site.of(Path.of(SparkFiles.get(ARCHIVE)), Path.of(SparkFiles.get(BUNDLE)), workingFolder);
    try (Scratch scratch = new Scratch()) {
      Path out = scratch.resolve("shard");
      int threads = Math.max(1, task.cpuAmount().intValue());
      Command.Reply reply = site.vtmc(sweep.commandLine(number, threads, out), task::isInterrupted);
      if (reply.status() > Failure.REPLICATION || !Shard.isFinished(out)) {
        throw Failure.of(
            reply, "that was shard %d of %d, on an executor".formatted(number, sweep.shards()));
      }
      return Shard.read(number, out);
    }
  }
}
