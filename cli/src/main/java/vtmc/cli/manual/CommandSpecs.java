package vtmc.cli.manual;

import java.util.Comparator;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Reads Picocli's model in the order that the help shows it. */
final class CommandSpecs {
  private CommandSpecs() {}

  static List<CommandSpec> commands(CommandSpec root) {
    return root.subcommands().values().stream()
        .map(CommandLine::getCommandSpec)
        .filter(command -> !command.usageMessage().hidden())
        .distinct()
        .toList();
  }

  static List<OptionSpec> options(CommandSpec command) {
    return command.options().stream()
        .filter(option -> !option.hidden())
        .sorted(Comparator.comparing(CommandSpecs::standard).thenComparing(OptionSpec::order))
        .toList();
  }

  /** Whether it is {@code --help} or {@code --version}, which every command has. */
  static boolean standard(OptionSpec option) {
    return option.usageHelp() || option.versionHelp();
  }

  static boolean takesValue(OptionSpec option) {
    return option.arity().max() > 0;
  }

  /** Picocli's texts are format strings. */
  static List<String> lines(String... texts) {
    return String.join("\n", texts).replace("%n", "\n").replace("%%", "%").lines().toList();
  }

  /** The first sentence of a description, without its full stop. */
  static String summary(String... description) {
    return String.join(" ", lines(description)).split("\\.( |$)", 2)[0];
  }
}
