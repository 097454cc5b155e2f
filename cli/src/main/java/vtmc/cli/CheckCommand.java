package vtmc.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import vtmc.cli.common.Console;
import vtmc.cli.common.ExitStatus;
import vtmc.cli.common.FailureReporter;
import vtmc.cli.common.ModelFiles;
import vtmc.cli.common.UsageException;
import vtmc.compiler.CompileException;
import vtmc.compiler.Compiler;

/** {@code vtmc check}. */
@Command(
    name = "check",
    mixinStandardHelpOptions = true,
    customSynopsis = "vtmc check FILE...",
    description = "Compiles models without running them, and reports every error and warning.",
    parameterListHeading = "%n",
    footerHeading = "%nExample:%n",
    footer = "  vtmc check model.vtm")
final class CheckCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "A model.")
  List<Path> files = new ArrayList<>();

  CheckCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    int status = ExitStatus.DONE;
    for (Path file : files) {
      if (console.interrupted()) {
        return ExitStatus.INTERRUPTED;
      }
      try {
        console.warn(Compiler.compile(ModelFiles.read(file)).warnings());
      } catch (UsageException | CompileException e) {
        status = Math.max(status, FailureReporter.report(e, console));
      }
    }
    return status;
  }
}
