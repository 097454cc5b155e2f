package vtmc.cli.study;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** A study's points, being measured on every core. Closing it abandons those that are left. */
public final class Experiment implements AutoCloseable {
  private final ExecutorService pool =
      Executors.newFixedThreadPool(
          Runtime.getRuntime().availableProcessors(),
          Thread.ofPlatform().name("vtmc-study").daemon().factory());
  private final List<Future<StudyRow>> rows;

  public Experiment(List<Callable<StudyRow>> points) {
    rows = points.stream().map(pool::submit).toList();
    pool.shutdown();
  }

  public int measured() {
    return (int) rows.stream().filter(Future::isDone).count();
  }

  /** Gives the table if it is complete within the limit, and throws if a point has failed. */
  public Optional<StudyTable> await(Duration limit) throws InterruptedException {
    boolean complete = pool.awaitTermination(limit.toMillis(), TimeUnit.MILLISECONDS);
    for (Future<StudyRow> row : rows) {
      if (row.state() == Future.State.FAILED) {
        throw new IllegalStateException(row.exceptionNow());
      }
    }
    return complete
        ? Optional.of(new StudyTable(rows.stream().map(Future::resultNow).toList()))
        : Optional.empty();
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
