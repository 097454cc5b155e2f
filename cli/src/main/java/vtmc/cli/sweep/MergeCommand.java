package vtmc.cli.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vtmc.cli.common.Console;
import vtmc.cli.common.ReadableNumbers;

/** {@code vtmc merge}. */
@Command(
    name = "merge",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    customSynopsis = "vtmc merge DIR... --out DIR",
    description = {
      "Joins the shards of a sweep.",
      "The new folder is, byte for byte, what the whole sweep would have left. The shards stay as they are."
    },
    parameterListHeading = "%n",
    footerHeading = "%nExample:%n",
    footer = "  vtmc merge shards/* --out results")
public final class MergeCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "The folder of each shard, in any order.")
  List<Path> shards = new ArrayList<>();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results, which is made if need be.")
  Path out = Path.of("");

  @Option(names = "--quiet", description = "Shows only errors and warnings.")
  boolean quiet;

  public MergeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws SweepException {
    SweepResults findings = ShardMerger.join(shards, out);
    return new SweepSummary(findings, findings.plan().model(), out)
        .show(console, quiet, " from " + ReadableNumbers.counted(shards.size(), "shard"));
  }
}
