package vtmc.cli.options;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import vtmc.cli.common.EnumNames;
import vtmc.cli.common.UsageException;
import vtmc.vm.kernel.tree.TimestampRepresentation;
import vtmc.vm.kernel.tree.TreePolicy;

/** The options for parallel statements, which {@code run} and {@code test} share. */
public final class TreeOptions {
  private static final int LARGEST_BATCH = 1_000_000;

  @Option(
      names = "--parallelize",
      order = 30,
      description =
          "Has the compiler pick loops to run in parallel, besides those that are marked. `vtmc explain --parallelize` shows its choice.")
  public boolean parallelize;

  @Option(
      names = "--timestamps",
      completionCandidates = CompletionCandidates.Timestamps.class,
      order = 31,
      paramLabel = "NAME",
      description =
          "What orders the tasks of parallel code: integer, length, exponential, arithmetic (the default), moving-head or moving-head-arithmetic.")
  String timestamps = EnumNames.word(TreePolicy.DEFAULT.timestamps());

  @Option(
      names = "--timestamp-bits",
      order = 32,
      paramLabel = "N",
      description = "The width of those timestamps, from 8 to 64. Default: 64.")
  Long bits = (long) TreePolicy.DEFAULT.bits();

  @Option(
      names = "--estimator",
      completionCandidates = CompletionCandidates.Estimators.class,
      order = 33,
      paramLabel = "NAME",
      description =
          "How arithmetic timestamps guess the size of a subtree: even, counted or measured (the default).")
  String estimator = EnumNames.word(TreePolicy.DEFAULT.estimator());

  @Option(
      names = "--branches",
      completionCandidates = CompletionCandidates.Branches.class,
      order = 34,
      paramLabel = "NAME",
      description =
          "What a `parallel if` starts before its condition is known: test (no branch), predict (the likelier one, the default) or both.")
  String branches = EnumNames.word(TreePolicy.DEFAULT.branches());

  @Option(
      names = "--batch",
      order = 35,
      paramLabel = "N",
      description =
          "Has a `parallel while` run N turns at a time, with a barrier after each batch. Default: batches that double, with no barrier.")
  @Nullable Long batch;

  public TreePolicy policy() throws UsageException {
    if (bits < TreePolicy.LEAST_BITS || bits > TreePolicy.MOST_BITS) {
      throw new UsageException("--timestamp-bits takes 8 to 64, not " + bits);
    }
    if (batch != null && (batch < 1 || batch > LARGEST_BATCH)) {
      throw new UsageException("--batch takes 1 to " + LARGEST_BATCH + ", not " + batch);
    }
    return new TreePolicy(
        EnumNames.named("--timestamps", timestamps, TimestampRepresentation.values()),
        bits.intValue(),
        EnumNames.named("--estimator", estimator, TreePolicy.Estimator.values()),
        EnumNames.named("--branches", branches, TreePolicy.Branches.values()),
        batch == null ? 0 : batch.intValue());
  }

  /** The options that differ from the defaults, each after a space. */
  public String text() {
    TreeOptions usual = new TreeOptions();
    return (parallelize ? " --parallelize" : "")
        + (timestamps.equals(usual.timestamps) ? "" : " --timestamps " + timestamps)
        + (bits.equals(usual.bits) ? "" : " --timestamp-bits " + bits)
        + (estimator.equals(usual.estimator) ? "" : " --estimator " + estimator)
        + (branches.equals(usual.branches) ? "" : " --branches " + branches)
        + (batch == null ? "" : " --batch " + batch);
  }
}
