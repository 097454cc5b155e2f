package vtmc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Queues built on {@code Resource} against their formulas, by the method of batch means. The mean
 * of 30 batches must be within 3.66 standard errors of the formula (Student's t, 99.9%), and the
 * standard error must be below 4% of it, so that a noisy run cannot pass.
 */
class QueueingTheoryTest {
  private static final double T = 3.66;

  @TempDir Path scratch;

  /** The wait is rho s / (1 - rho). */
  @Test
  void mm1() throws IOException {
    assertQueue("--set servers=1", 0.7, 0.7, 0.7 / 0.3);
  }

  /** By Erlang's C formula. */
  @Test
  void mm3() throws IOException {
    assertQueue("--set servers=3 --set service=2 --set arrivals=16000", 1.2, 0.8, 2.157303);
  }

  /** By the Pollaczek-Khinchine formula, half the wait of M/M/1. */
  @Test
  void md1() throws IOException {
    assertQueue("--set fixed=true", 0.7, 0.7, 0.7 / 0.3 / 2);
  }

  /** The first class is an M/M/1 queue by itself. Both together are one too. */
  @Test
  void preemptiveResume() throws IOException {
    ModelRun run = ModelRun.of(ModelRun.MODELS.resolve("preemptive-queue.vtm"), "--quiet", scratch);

    assertMean(run, "high", 1 / (1 - 0.3));
    assertMean(run, "low", 1 / ((1 - 0.3) * (1 - 0.7)));
  }

  private void assertQueue(String options, double rate, double load, double wait)
      throws IOException {
    ModelRun run =
        ModelRun.of(ModelRun.MODELS.resolve("queue.vtm"), options + " --set rate=" + rate, scratch);

    assertMean(run, "batch", wait);
    assertThat(run.stat("pool.wait/mean")).isCloseTo(run.stat("batch/mean"), withinPercentage(1));
    assertThat(run.stat("pool.utilization")).isCloseTo(load, withinPercentage(1.5));
    assertThat(run.stat("pool.queue/mean"))
        .as("Little's law")
        .isCloseTo(rate * run.stat("pool.wait/mean"), withinPercentage(1.5));
  }

  private static void assertMean(ModelRun run, String batches, double formula) {
    assertThat(run.stat(batches + "/count")).isEqualTo(30);
    double error = run.stat(batches + "/stddev") / Math.sqrt(30);
    assertThat(error).isLessThan(0.04 * formula);
    assertThat(run.stat(batches + "/mean")).isBetween(formula - T * error, formula + T * error);
  }
}
