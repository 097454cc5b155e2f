package vtmc.cli.repl;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vtmc.cli.common.Console;
import vtmc.cli.common.ExitStatus;
import vtmc.cli.common.FailureReporter;
import vtmc.cli.common.ModelFiles;
import vtmc.cli.common.NamedValues;
import vtmc.cli.common.StatisticsTable;
import vtmc.cli.common.UsageException;
import vtmc.compiler.source.Source;
import vtmc.vm.ModelThread;
import vtmc.vm.Results;
import vtmc.vm.SettingException;
import vtmc.vm.Settings;

/** {@code vtmc repl}. */
@Command(
    name = "repl",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    customSynopsis = "vtmc repl [FILE] [OPTIONS]",
    description = {
      "Opens a prompt, at which a model can be stepped, changed and rewound.",
      "It also reads a pipe, and then shows no prompts. Type :help for its commands."
    },
    parameterListHeading = "%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  vtmc repl",
      "  vtmc repl model.vtm --set load=0.8",
      "  echo ':at 50 queue.len()' | vtmc repl model.vtm"
    })
public final class ReplCommand implements Callable<Integer>, ReplConsole {
  private final Console console;
  private int firstFailure = ExitStatus.DONE;

  @Parameters(paramLabel = "FILE", arity = "0..1", description = "A model to run first.")
  @Nullable Path file;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Gives a param of FILE a value. Repeat it for each param.")
  List<String> assignments = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of all random numbers, any 64-bit int. Default: 1.")
  Long seed = Settings.DEFAULT_SEED;

  public ReplCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws UsageException, InterruptedException {
    Map<String, String> params = NamedValues.parse("--set", "NAME", assignments);
    if (file == null && !params.isEmpty()) {
      throw new UsageException("--set needs a FILE that declares the param");
    }
    Source model = file == null ? null : ModelFiles.read(file);
    FutureTask<Integer> task = new FutureTask<>(() -> serve(new Repl(this, seed, model, params)));
    new ModelThread(task).start();
    try {
      return task.get();
    } catch (ExecutionException e) {
      return FailureReporter.report(Objects.requireNonNull(e.getCause()), console);
    }
  }

  private int serve(Repl repl) throws UsageException, SettingException {
    try {
      if (console.isTerminal()) {
        repl.atTerminal();
        return ExitStatus.DONE;
      }
      repl.reading(console.input());
    } catch (IOException e) {
      throw new UsageException("cannot read standard input: " + FailureReporter.cause(e));
    }
    return console.interrupted() ? ExitStatus.INTERRUPTED : firstFailure;
  }

  @Override
  public void print(String lines) {
    if (!lines.isEmpty()) {
      console.print(lines);
    }
  }

  @Override
  public void printTable(List<Results.Statistic> statistics, boolean afterOutput) {
    String gap = afterOutput && console.hasPrinted() ? "\n" : "";
    console.print(gap + StatisticsTable.render(statistics));
  }

  @Override
  public void report(String lines) {
    if (console.failure() == null) {
      console.report(lines);
    }
  }

  @Override
  public void fail(Failure kind, String report) {
    report(report);
    if (firstFailure == ExitStatus.DONE && console.failure() == null) {
      firstFailure =
          switch (kind) {
            case USAGE -> ExitStatus.USAGE;
            case COMPILING -> ExitStatus.DOES_NOT_COMPILE;
            case RUNNING -> ExitStatus.FAILED;
          };
    }
  }

  @Override
  public void flush() {
    console.flush();
  }

  @Override
  public boolean isOver() {
    return console.interrupted() || console.failure() != null;
  }
}
