package vtmc.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import vtmc.cli.common.Console;
import vtmc.cli.common.ExitStatus;
import vtmc.cli.common.ModelFiles;
import vtmc.cli.common.UsageException;
import vtmc.compiler.CompileException;
import vtmc.compiler.Compiler;

/** {@code vtmc check}. */
@Command(
    name = "check",
    mixinStandardHelpOptions = true,
    customSynopsis = "vtmc check FILE",
    description = "Compiles a model without running it, and reports every error and warning.",
    parameterListHeading = "%n",
    footerHeading = "%nExample:%n",
    footer = "  vtmc check model.vtm")
final class CheckCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "FILE", description = "The model.")
  Path file = Path.of("");

  CheckCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws UsageException, CompileException {
    console.warn(Compiler.compile(ModelFiles.read(file)).warnings());
    return ExitStatus.DONE;
  }
}
