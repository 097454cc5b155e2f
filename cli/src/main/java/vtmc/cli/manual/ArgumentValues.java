package vtmc.cli.manual;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.ArgSpec;

/** What a shell should offer for an argument. */
sealed interface ArgumentValues {
  record Folders() implements ArgumentValues {}

  /** Models, and the folders that may lead to them. */
  record Models() implements ArgumentValues {}

  record Files() implements ArgumentValues {}

  /** There are none if the value is free text or a number. */
  record Words(List<String> words) implements ArgumentValues {}

  /** The part before the {@code =} of an assignment. */
  record Keys(List<String> keys) implements ArgumentValues {}

  static ArgumentValues of(ArgSpec argument) {
    String label = argument.paramLabel();
    if (List.of(argument.auxiliaryTypes()).contains(Path.class)) {
      if (label.equals("DIR")) {
        return new Folders();
      }
      return argument.isPositional() ? new Models() : new Files();
    }
    List<String> words = new ArrayList<>();
    Iterable<String> candidates = argument.completionCandidates();
    if (candidates != null) {
      candidates.forEach(words::add);
    }
    return label.contains("=") && !words.isEmpty() ? new Keys(words) : new Words(words);
  }
}
