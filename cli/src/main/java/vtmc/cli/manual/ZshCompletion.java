package vtmc.cli.manual;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Completion for zsh, which shows a summary beside each command and option. */
public final class ZshCompletion {
  private ZshCompletion() {}

  public static String render(CommandSpec root) {
    StringBuilder names = new StringBuilder();
    StringBuilder branches = new StringBuilder();
    for (CommandSpec command : CommandSpecs.commands(root)) {
      String summary = CommandSpecs.summary(command.usageMessage().description());
      names.append("  ").append(quoted(command.name() + ":" + summary)).append('\n');
      branches.append(
          "argument:%s)\n  _arguments %s\n  ;;\n".formatted(command.name(), arguments(command)));
    }
    return script(names, arguments(root), branches);
  }

  private static String arguments(CommandSpec command) {
    List<String> specs = new ArrayList<>();
    for (OptionSpec option : CommandSpecs.options(command)) {
      String name = (option.isMultiValue() ? "*" : "") + option.longestName();
      String help =
          "[" + CommandSpecs.summary(option.description()).replaceAll("[]\\[]", "\\\\$0") + "]";
      specs.add(CommandSpecs.takesValue(option) ? name + "=" + help + value(option) : name + help);
    }
    for (PositionalParamSpec parameter : command.positionalParameters()) {
      specs.add((parameter.isMultiValue() ? "*" : "") + value(parameter));
    }
    return String.join(" \\\n    ", specs.stream().map(ZshCompletion::quoted).toList());
  }

  private static String value(ArgSpec argument) {
    String action =
        switch (ArgumentValues.of(argument)) {
          case ArgumentValues.Folders _ -> "_files -/";
          case ArgumentValues.Models _ -> "_files -g \"*.vtm(-.)\"";
          case ArgumentValues.Files _ -> "_files";
          case ArgumentValues.Words(List<String> words) ->
              words.isEmpty() ? " " : "(" + String.join(" ", words) + ")";
          case ArgumentValues.Keys(List<String> keys) -> "compadd -S = " + String.join(" ", keys);
        };
    return ":" + argument.paramLabel().replace(":", "\\:") + ":" + action;
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }

  private static String script(CharSequence names, CharSequence options, CharSequence branches) {
    return """
      #compdef vtmc

      local context state state_descr line
      local -A opt_args
      local -a subcommands=(
      %s)

      _arguments %s '1:command:->command' '*::argument:->argument' && return
      case $state:$words[1] in
      command:*) _describe command subcommands ;;
      %sesac
      """
        .formatted(names, options, branches);
  }
}
