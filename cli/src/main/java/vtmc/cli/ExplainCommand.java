package vtmc.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vtmc.compiler.CompileException;
import vtmc.compiler.Compiler;
import vtmc.compiler.explain.Explanation;
import vtmc.compiler.explain.Graph;
import vtmc.compiler.explain.Listing;

/** {@code vtmc explain}. */
@Command(
    name = "explain",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    customSynopsis = "vtmc explain FILE [--graphviz FILE]",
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

  ExplainCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws UsageException, CompileException {
    Explanation explanation = Compiler.explain(Compiler.compile(Models.read(file)));
    if (graphviz == null) {
      console.print(Listing.of(explanation));
      return ExitStatus.DONE;
    }
    try (OutputFile graph = OutputFile.open(graphviz, file, console)) {
      graph.write(Graph.of(explanation));
      graph.commit();
    }
    return ExitStatus.DONE;
  }
}
