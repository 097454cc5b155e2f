package vtmc.cli.manual;

import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The page vtmc(1), in roff. It has the help of every command. */
public final class ManPage {
  private static final String CLOSING =
      """
      .SH ENVIRONMENT
      .TP
      .B VTMC_JAVA_OPTIONS
      Adds JVM options, separated by spaces, such as \\-Xmx2g to limit the heap.
      .TP
      .B VTMC_DEBUG
      If set, a fault in vtmc is reported with its Java stack trace.
      .SH SEE ALSO
      The folder that holds bin/vtmc also has the manual in docs/, the specification of the
      language in spec/, and models in examples/.
      """;

  private final StringBuilder page = new StringBuilder();

  private ManPage() {}

  public static String render(CommandSpec root, String version) {
    return new ManPage().whole(root, version);
  }

  private String whole(CommandSpec root, String version) {
    page.append(".TH VTMC 1 \"\" \"").append(version).append("\" \"User Commands\"\n.nh\n.ad l\n");
    page.append(".SH NAME\nvtmc \\- ");
    text(CommandSpecs.summary(root.usageMessage().description()));
    page.append(".SH SYNOPSIS\n.nf\n");
    List<CommandSpec> commands = CommandSpecs.commands(root);
    commands.forEach(command -> synopsis(command).forEach(this::text));
    page.append(".fi\n.SH OPTIONS\nEvery command takes these.\n");
    CommandSpecs.options(root).forEach(this::option);
    page.append(".SH COMMANDS\n");
    commands.forEach(this::command);
    page.append(".SH EXAMPLES\n");
    verbatim(root.usageMessage().footer());
    return page.append(CLOSING).toString();
  }

  private static List<String> synopsis(CommandSpec command) {
    String[] custom = command.usageMessage().customSynopsis();
    return custom.length > 0
        ? CommandSpecs.lines(custom)
        : List.of(command.qualifiedName() + " [OPTIONS]");
  }

  private void command(CommandSpec command) {
    page.append(".SS ");
    text(synopsis(command).getFirst());
    paragraphs(command.usageMessage().description());
    for (PositionalParamSpec parameter : command.positionalParameters()) {
      item(italic(parameter.paramLabel()), parameter.description());
    }
    CommandSpecs.options(command).stream()
        .filter(o -> !CommandSpecs.standard(o))
        .forEach(this::option);
    if (command.usageMessage().footer().length > 0) {
      page.append(".PP\nExamples:\n");
      verbatim(command.usageMessage().footer());
    }
  }

  private void option(OptionSpec option) {
    String names = "\\fB" + escaped(String.join(", ", option.names())) + "\\fR";
    String value = CommandSpecs.takesValue(option) ? " " + italic(option.paramLabel()) : "";
    item(names + value, option.description());
  }

  private void item(String heading, String[] description) {
    page.append(".TP\n").append(heading).append('\n');
    CommandSpecs.lines(description).forEach(this::text);
  }

  private void paragraphs(String[] description) {
    String separator = "";
    for (String line : CommandSpecs.lines(description)) {
      page.append(separator);
      text(line);
      separator = ".PP\n";
    }
  }

  private void verbatim(String[] lines) {
    page.append(".nf\n");
    CommandSpecs.lines(lines).forEach(this::text);
    page.append(".fi\n");
  }

  private void text(String line) {
    // A line that starts with a dot would be a request.
    page.append(line.startsWith(".") ? "\\&" : "");
    page.append(escaped(line).replaceAll("`([^`]*)`", "\\\\fB$1\\\\fR")).append('\n');
  }

  private static String italic(String text) {
    return "\\fI" + escaped(text) + "\\fR";
  }

  private static String escaped(String text) {
    return text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq");
  }
}
