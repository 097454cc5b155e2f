package vtmc.cluster;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;

/** Runs a shard on an executor. If it throws, Spark tries again, on any executor. */
record ShardTask(SweepArguments sweep, String workingFolder)
    implements Function<Integer, ShardResult> {
  /** The names under which Spark unpacks the two on each executor. */
  static final String ARCHIVE = "vtmc-archive";

  static final String BUNDLE = "vtmc-bundle";

  @Override
  public ShardResult call(Integer number) throws IOException {
    TaskContext task = TaskContext.get();
    Installation site =
        Installation.of(
            Path.of(SparkFiles.get(ARCHIVE)), Path.of(SparkFiles.get(BUNDLE)), workingFolder);
    try (ScratchFolder scratch = new ScratchFolder()) {
      Path out = scratch.resolve("shard");
      int threads = Math.max(1, task.cpuAmount().intValue());
      ChildProcess.Reply reply =
          site.vtmc(sweep.commandLine(number, threads, out), task::isInterrupted);
      if (reply.status() > JobException.REPLICATION || !ShardResult.isFinished(out)) {
        throw JobException.of(
            reply, "that was shard %d of %d, on an executor".formatted(number, sweep.shards()));
      }
      return ShardResult.read(number, out);
    }
  }
}
