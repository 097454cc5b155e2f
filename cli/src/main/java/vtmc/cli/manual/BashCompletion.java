package vtmc.cli.manual;

import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Completion for bash. It needs no other package, and never starts vtmc. */
public final class BashCompletion {
  private BashCompletion() {}

  public static String render(CommandSpec root) {
    List<CommandSpec> commands = CommandSpecs.commands(root);
    StringBuilder values = new StringBuilder();
    StringBuilder words = new StringBuilder();
    words.append(branch("    ' -'*", optionNames(root)));
    words.append(branch("    ' '*", offer(commands.stream().map(CommandSpec::name))));
    for (CommandSpec command : commands) {
      for (OptionSpec option : CommandSpecs.options(command)) {
        if (CommandSpecs.takesValue(option)) {
          String pattern = "  '" + command.name() + " " + option.longestName() + "'";
          values.append(branch(pattern, offer(ArgumentValues.of(option))));
        }
      }
      words.append(branch("    '" + command.name() + " -'*", optionNames(command)));
      if (!command.positionalParameters().isEmpty()) {
        ArgumentValues first = ArgumentValues.of(command.positionalParameters().getFirst());
        words.append(branch("    '" + command.name() + " '*", offer(first)));
      }
    }
    return script(values, words);
  }

  private static String branch(String pattern, String action) {
    return pattern + ") " + action + " ;;\n";
  }

  private static String optionNames(CommandSpec command) {
    return offer(CommandSpecs.options(command).stream().map(OptionSpec::longestName));
  }

  private static String offer(Stream<String> words) {
    return offer(new ArgumentValues.Words(words.toList()));
  }

  private static String offer(ArgumentValues values) {
    return switch (values) {
      case ArgumentValues.Folders _ -> "_vtmc_paths -d";
      case ArgumentValues.Models _ -> "_vtmc_paths -o plusdirs -f -X '!*.vtm'";
      case ArgumentValues.Files _ -> "_vtmc_paths -f";
      case ArgumentValues.Words(List<String> words) when words.isEmpty() -> ":";
      case ArgumentValues.Words(List<String> words) ->
          "_vtmc_offer -W '" + String.join(" ", words) + "'";
      case ArgumentValues.Keys(List<String> keys) -> "_vtmc_keys '" + String.join(" ", keys) + "'";
    };
  }

  private static String script(CharSequence values, CharSequence words) {
    return """
      # Completes the vtmc command in bash.

      _vtmc_offer() {
        local line
        while IFS= read -r line; do COMPREPLY+=("$line"); done < <(compgen "$@" -- "$word")
      }

      _vtmc_paths() {
        compopt -o filenames 2>/dev/null
        _vtmc_offer "$@"
      }

      _vtmc_keys() {
        compopt -o nospace 2>/dev/null
        _vtmc_offer -S = -W "$1"
      }

      _vtmc() {
        local word=$2 before=$3 command=
        COMPREPLY=()
        ((COMP_CWORD > 1)) && command=${COMP_WORDS[1]}
        # Bash makes a word of each `=`. What follows that of an assignment is free text.
        if [[ $before == = ]]; then before=${COMP_WORDS[COMP_CWORD - 2]}; fi
        if [[ $before != -* && ($3 == = || ${COMP_WORDS[COMP_CWORD]} == =) ]]; then
          _vtmc_paths -f
          return
        fi
        case "$command $before" in
      %s  *)
          case "$command $word" in
      %s    esac
          ;;
        esac
      }

      complete -F _vtmc vtmc
      """
        .formatted(values, words);
  }
}
