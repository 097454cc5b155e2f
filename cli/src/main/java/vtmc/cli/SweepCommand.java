package vtmc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vtmc.cli.sweep.Effort;
import vtmc.cli.sweep.Findings;
import vtmc.cli.sweep.Plan;
import vtmc.cli.sweep.Scenarios;
import vtmc.cli.sweep.Shard;
import vtmc.cli.sweep.Sweep;
import vtmc.cli.sweep.SweepException;
import vtmc.compiler.CompileException;
import vtmc.compiler.Compiler;
import vtmc.compiler.program.Program;
import vtmc.vm.EngineChoice;
import vtmc.vm.Jit;
import vtmc.vm.SettingException;
import vtmc.vm.Settings;
import vtmc.vm.kernel.Policy;
import vtmc.vm.kernel.TreePolicy;
import vtmc.vm.machine.Hardware;
import vtmc.vm.text.Numbers;

/** {@code vtmc sweep}. */
@Command(
    name = "sweep",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    customSynopsis = "vtmc sweep FILE --out DIR [OPTIONS]",
    description = {
      "Runs replications of many scenarios, and gives 95%% intervals.",
      "It leaves runs.csv, summary.csv, differences.csv and report.html in the folder. If it is cut short, the same command goes on from where it was. docs/sweeps.md has more."
    },
    parameterListHeading = "%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  vtmc sweep model.vtm --set load=0.5,0.7 --reps 30 --out results",
      "  vtmc sweep model.vtm --set servers=1..=8 --precision wait.mean=5%% --out results",
      "  vtmc sweep model.vtm --scenarios plans.csv --shard 2/8 --out shards/2"
    })
final class SweepCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "FILE", description = "The model.")
  Path file = Path.of("");

  @Option(
      names = "--out",
      order = 0,
      required = true,
      paramLabel = "DIR",
      description = "The folder for the results, which is made if need be.")
  Path out = Path.of("");

  @Option(
      names = "--set",
      order = 1,
      paramLabel = "NAME=VALUES",
      description =
          "Gives a param a list of values, such as 1,2,4, or a range, such as 1..=8 or 0.5..=0.9:0.1. Repeat it for each param; every combination is run.")
  List<String> assignments = new ArrayList<>();

  @Option(
      names = "--scenarios",
      order = 2,
      paramLabel = "FILE",
      description =
          "A CSV file with a scenario in each row and a param in each column. A column `scenario` names the rows.")
  @Nullable Path scenarioFile;

  @Option(
      names = "--reps",
      order = 3,
      paramLabel = "N",
      description = "The replications of each scenario. Default: 10.")
  Long reps = 10L;

  @Option(
      names = "--seed",
      order = 4,
      paramLabel = "N",
      description = "Replication k has the seed N * 1000000 + k, in every scenario. Default: 1.")
  Long seed = Settings.DEFAULT_SEED;

  @Option(
      names = "--precision",
      order = 5,
      paramLabel = "RESULT=WIDTH",
      description =
          "Goes on past --reps until the result's interval reaches at most this far from its mean: a number, or a share such as 5%%. Repeat it for more results.")
  List<String> precision = new ArrayList<>();

  @Option(
      names = "--max-reps",
      order = 6,
      paramLabel = "N",
      description = "Where --precision gives up. Default: 1000.")
  @Nullable Long maxReps;

  @Option(
      names = "--extend",
      order = 7,
      description =
          "Lets a greater --reps or a narrower --precision add to the sweep that the folder holds.")
  boolean extend;

  @Option(
      names = "--shard",
      order = 8,
      paramLabel = "I/N",
      description = "Runs only part I of N, counted from 1. `vtmc merge` joins the parts.")
  String shard = Shard.WHOLE.toString();

  @Option(names = "--quiet", order = 23, description = "Shows only errors and warnings.")
  boolean quiet;

  @Mixin EngineOptions engine = new EngineOptions();
  @Mixin TreeOptions trees = new TreeOptions();

  SweepCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws UsageException, CompileException, SettingException, SweepException {
    Map<String, String> lists = Assignments.parse("--set", "NAME", assignments);
    Effort effort = Effort.parse(reps, maxReps, precision);
    Shard part = Shard.parse(shard);
    EngineChoice choice = engine.choice();
    TreePolicy policy = trees.policy();
    Jit jit = engine.jit();
    Program program = Compiler.compile(Models.read(file), trees.parallelize);
    Scenarios scenarios = Scenarios.of(program, scenarioFile, lists);
    Plan plan = Plan.of(program, scenarios, seed, effort, part, machine(choice));
    for (String column : scenarios.ignored()) {
      console.report(
          "warning: the column `"
              + column
              + "` of "
              + scenarioFile
              + " names no param, and is ignored\n");
    }
    try (Sweep sweep = new Sweep(program, plan, out, extend, choice, policy, jit)) {
      return run(sweep, choice instanceof EngineChoice.Optimistic ? 1 : engine.threads.intValue());
    }
  }

  private int run(Sweep sweep, int threads) throws SweepException {
    int before = sweep.done();
    long began = System.nanoTime();
    ProgressBar bar = new ProgressBar(began);
    Runnable tick =
        () -> {
          int done = sweep.done();
          bar.render(done, done + sweep.remaining(), "replication", System.nanoTime())
              .ifPresent(console::drawBar);
        };
    Optional<Findings> findings;
    try {
      findings = sweep.run(threads, console::interrupted, quiet ? () -> {} : tick);
    } finally {
      console.eraseBar();
    }
    if (sweep.wroteFiles()) {
      console.report("warning: the files that the model writes are not made in a sweep\n");
    }
    if (findings.isEmpty()) {
      console.report(
          "interrupted with "
              + Figures.counted(sweep.done(), "replication")
              + " saved; the same command goes on from there\n");
      return ExitStatus.INTERRUPTED;
    }
    String how =
        " in "
            + Numbers.fixed((System.nanoTime() - began) / 1e9, 1)
            + " s"
            + (before == 0 ? "" : " (" + Figures.grouped(before) + " from before)");
    return new SweepReport(findings.get(), file.toString(), out).show(console, quiet, how);
  }

  /** The options that change the machine's results, which no other engine has. */
  private String machine(EngineChoice choice) {
    if (!(choice instanceof EngineChoice.Timed(Hardware hardware, Policy policy))) {
      return "";
    }
    MachineOptions given = engine.machine;
    StringBuilder text =
        new StringBuilder("--engine machine --processors " + hardware.processors());
    given.assignments.stream().sorted().forEach(each -> text.append(" --hardware ").append(each));
    text.append(given.protocol == null ? "" : " --protocol " + given.protocol);
    text.append(given.lookahead == null ? "" : " --lookahead " + given.lookahead);
    text.append(given.channels == null ? "" : " --channels " + given.channels);
    return text + EngineOptions.text(policy) + trees.text();
  }
}
