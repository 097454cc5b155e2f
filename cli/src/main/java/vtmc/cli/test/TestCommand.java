package vtmc.cli.test;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import vtmc.cli.common.Console;
import vtmc.cli.common.ExitStatus;
import vtmc.cli.common.FailureReporter;
import vtmc.cli.common.ModelFiles;
import vtmc.cli.common.UsageException;
import vtmc.cli.options.EngineOptions;
import vtmc.cli.options.TreeOptions;
import vtmc.vm.EngineChoice;
import vtmc.vm.SettingException;
import vtmc.vm.Settings;
import vtmc.vm.kernel.SpeculationPolicy;

/** {@code vtmc test}. */
@Command(
    name = "test",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    customSynopsis = "vtmc test PATH... [OPTIONS]",
    description = {
      "Runs test files, or folders of them.",
      "A test is a model that says in comments what it should do:",
      "  // expect: TEXT                 for each line that it prints, in order",
      "  // expect error: TEXT           on the line of each compile error",
      "  // expect runtime error: TEXT   on the line of a run-time error"
    },
    parameterListHeading = "%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  vtmc test tests/",
      "  vtmc test tests/ --engine optimistic --threads 4",
      "  vtmc test tests/queue.vtm --engine seeded --scheduler-seed 12"
    })
public final class TestCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "A test, or a folder to search for .vtm files. Folders named lib are skipped.")
  public List<Path> paths = new ArrayList<>();

  @Mixin public EngineOptions engine = new EngineOptions();
  @Mixin TreeOptions trees = new TreeOptions();

  public TestCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws UsageException {
    EngineChoice choice = engine.choice();
    Settings settings =
        new Settings(Settings.DEFAULT_SEED, Map.of(), choice, trees.policy(), engine.jit());
    int passed = 0;
    int failed = 0;
    int status = ExitStatus.DONE;
    for (Path file : TestFiles.find(paths)) {
      List<String> problems;
      try {
        problems =
            TestRun.of(
                    ModelFiles.read(file),
                    settings,
                    trees.parallelize,
                    console::interrupted,
                    console::report)
                .problems();
      } catch (UsageException e) {
        problems = List.of(String.valueOf(e.getMessage()));
      } catch (SettingException | RuntimeException | Error e) {
        status = Math.max(status, FailureReporter.report(e, console));
        problems = List.of("it could not be run to its end");
      }
      if (console.interrupted()) {
        console.report("interrupted in " + file + "\n");
        status = ExitStatus.INTERRUPTED;
        break;
      }
      if (problems.isEmpty()) {
        passed++;
      } else {
        failed++;
        status = Math.max(status, ExitStatus.FAILED);
        showFailure(file, problems, choice);
      }
    }
    console.printLine(passed + " passed, " + failed + " failed");
    return status;
  }

  private void showFailure(Path file, List<String> problems, EngineChoice choice) {
    console.printLine("FAIL " + file);
    problems.forEach(problem -> console.print(problem.indent(2)));
    if (choice instanceof EngineChoice.Seeded(long seed, SpeculationPolicy policy)) {
      String options =
          " --engine seeded --scheduler-seed " + seed + EngineOptions.text(policy) + trees.text();
      console.printLine("  replay: vtmc test " + quoted(file) + options);
    }
    console.printLine("");
    console.flush();
  }

  private static String quoted(Path file) {
    String name = file.toString();
    return name.matches("[\\w./-]+") ? name : "'" + name.replace("'", "'\\''") + "'";
  }
}
