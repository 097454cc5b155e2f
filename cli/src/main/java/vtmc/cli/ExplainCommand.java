package vtmc.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vtmc.cli.common.Console;
import vtmc.cli.common.ExitStatus;
import vtmc.cli.common.ModelFiles;
import vtmc.cli.common.OutputFile;
import vtmc.cli.common.UsageException;
import vtmc.compiler.CompileException;
import vtmc.compiler.Compiler;
import vtmc.compiler.explain.DotGraph;
import vtmc.compiler.explain.Explanation;
import vtmc.compiler.explain.TextListing;
import vtmc.compiler.program.LoopChoice;
import vtmc.compiler.program.Program;
import vtmc.compiler.source.Source;

/** {@code vtmc explain}. */
@Command(
    name = "explain",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    customSynopsis = "vtmc explain FILE [--parallelize] [--graphviz FILE]",
    description = {
      "Shows the tasks and objects that the compiler makes of a model, and why.",
      "Tasks conflict only on objects, so this shows what can keep a model from running in"
          + " parallel."
    },
    parameterListHeading = "%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  vtmc explain model.vtm",
      "  vtmc explain model.vtm --graphviz model.gv && dot -Tsvg -O model.gv"
    })
final class ExplainCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "FILE", description = "The model.")
  Path file = Path.of("");

  @Option(
      names = "--graphviz",
      order = 1,
      paramLabel = "FILE",
      description = "Writes a graph for Graphviz, in place of the text.")
  @Nullable Path graphviz;

  @Option(
      names = "--parallelize",
      order = 2,
      description =
          "Picks loops as `run --parallelize` does, and says why it takes or leaves each.")
  boolean parallelize;

  ExplainCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws UsageException, CompileException {
    Source source = ModelFiles.read(file);
    Program program = Compiler.compile(source, parallelize);
    Explanation explanation = Compiler.explain(program);
    if (graphviz == null) {
      List<LoopChoice> unused = parallelize ? List.of() : Compiler.compile(source, true).choices();
      console.print(TextListing.of(explanation, unused));
      return ExitStatus.DONE;
    }
    try (OutputFile graph = OutputFile.open(graphviz, file, console)) {
      graph.write(DotGraph.of(explanation));
      graph.commit();
    }
    return ExitStatus.DONE;
  }
}
