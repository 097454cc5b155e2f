package vtmc.cluster;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import scala.Function1;
import scala.collection.Iterator;
import scala.runtime.BoxedUnit;

/** Has Spark run shards, one to a task. */
final class SparkRunner {
  private SparkRunner() {}

  /** Gives each shard to {@code keeper} as it arrives, one at a time. */
  static void run(
      Path archive,
      Path bundle,
      ShardTask task,
      List<Integer> numbers,
      Consumer<ShardResult> keeper) {
    try (JavaSparkContext spark = new JavaSparkContext(configuration())) {
      spark.sc().addArchive(archive.toUri() + "#" + ShardTask.ARCHIVE);
      spark.sc().addArchive(bundle.toUri() + "#" + ShardTask.BUNDLE);
      spark.setJobDescription("vtmc sweep " + String.join(" ", task.sweep().arguments()));
      JavaRDD<ShardResult> shards = spark.parallelize(numbers, numbers.size()).map(task);
      // Unlike `collect`, this keeps what has arrived if the job fails later.
      spark
          .sc()
          .runJob(
              shards.rdd(),
              (Function1<Iterator<ShardResult>, ShardResult> & Serializable) Iterator::next,
              (Object partition, ShardResult shard) -> {
                keeper.accept(shard);
                return BoxedUnit.UNIT;
              },
              shards.classTag());
    } catch (Exception e) { // Scala declares none of its checked exceptions.
      throw explain(e);
    }
  }

  private static SparkConf configuration() {
    return new SparkConf()
        .setIfMissing("spark.log.level", "WARN")
        // That limit is on the sum of the results, and these go to the disk one by one.
        .setIfMissing("spark.driver.maxResultSize", "0")
        // Kryo, which many clusters make the default, cannot read records.
        .set("spark.serializer", JavaSerializer.class.getName());
  }

  private static JobException explain(Exception thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof JobException failure) {
        return failure;
      }
    }
    String message = thrown.getMessage() == null ? thrown.toString() : thrown.getMessage();
    return JobException.fault("Spark gave up: " + message.lines().findFirst().orElse(""));
  }
}
