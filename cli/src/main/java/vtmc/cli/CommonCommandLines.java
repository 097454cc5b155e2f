package vtmc.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vtmc.cli.common.Console;
import vtmc.cli.options.EngineOptions;
import vtmc.cli.run.RunCommand;
import vtmc.cli.sweep.SweepCommand;
import vtmc.cli.test.TestCommand;

/**
 * Reads the most common command lines without Picocli, which takes longer to read its annotations
 * than a small model takes to run.
 *
 * <p>It fills in the same command objects, and takes only lines that leave no room for doubt. Any
 * other option, any mistake and any request for help is left to Picocli, so an option need not be
 * listed here.
 */
final class CommonCommandLines {
  private static final int LONGEST_NUMBER = 18;

  private final List<String> words;
  private final Set<String> given = new HashSet<>();
  private boolean quiet;

  private CommonCommandLines(List<String> words) {
    this.words = words;
  }

  /** The command with its options set, or null if the line is not one of the common ones. */
  static @Nullable Callable<Integer> read(Console console, String... arguments) {
    if (arguments.length == 0) {
      return null;
    }
    CommonCommandLines line =
        new CommonCommandLines(List.of(arguments).subList(1, arguments.length));
    try {
      return switch (arguments[0]) {
        case "run" -> line.run(new RunCommand(console));
        case "sweep" -> line.sweep(new SweepCommand(console));
        case "test" -> line.test(new TestCommand(console));
        case "check" -> line.check(new CheckCommand(console));
        default -> null;
      };
    } catch (InvalidPathException _) {
      return null;
    }
  }

  private @Nullable RunCommand run(RunCommand run) {
    List<Path> files =
        scan(
            (name, value) ->
                switch (name) {
                  case "--set" -> run.assignments.add(value);
                  case "--seed" -> number(value, n -> run.seed = n);
                  case "--json" -> set(Path.of(value), path -> run.json = path);
                  case "--trace" -> set(Path.of(value), path -> run.trace = path);
                  case "--log" -> set(Path.of(value), path -> run.log = path);
                  case "--report" -> set(Path.of(value), path -> run.report = path);
                  case "--animate" -> set(value, stretch -> run.animate = stretch);
                  default -> engine(run.engine, name, value);
                });
    if (files.size() != 1) {
      return null;
    }
    run.file = files.getFirst();
    run.quiet = quiet;
    return run;
  }

  private @Nullable SweepCommand sweep(SweepCommand sweep) {
    List<Path> files =
        scan(
            (name, value) ->
                switch (name) {
                  case "--set" -> sweep.assignments.add(value);
                  case "--seed" -> number(value, n -> sweep.seed = n);
                  case "--reps" -> number(value, n -> sweep.reps = n);
                  case "--out" -> set(Path.of(value), path -> sweep.out = path);
                  case "--scenarios" -> set(Path.of(value), path -> sweep.scenarioFile = path);
                  case "--shard" -> set(value, shard -> sweep.shard = shard);
                  default -> engine(sweep.engine, name, value);
                });
    if (files.size() != 1 || !given.contains("--out")) {
      return null;
    }
    sweep.file = files.getFirst();
    sweep.quiet = quiet;
    return sweep;
  }

  private @Nullable TestCommand test(TestCommand test) {
    test.paths = scan((name, value) -> engine(test.engine, name, value));
    return test.paths.isEmpty() || quiet ? null : test;
  }

  private @Nullable CheckCommand check(CheckCommand check) {
    check.files = scan((_, _) -> false);
    return check.files.isEmpty() || quiet ? null : check;
  }

  private static boolean engine(EngineOptions options, String name, String value) {
    return switch (name) {
      case "--engine" -> set(value, engine -> options.engine = engine);
      case "--jit" -> set(value, jit -> options.jit = jit);
      case "--threads" -> number(value, n -> options.threads = n);
      default -> false;
    };
  }

  /**
   * Offers each option with its value to a taker, which says whether it has taken them.
   *
   * @return the words that belong to no option, or none at all if the line is not a common one
   */
  private List<Path> scan(BiPredicate<String, String> taker) {
    List<Path> paths = new ArrayList<>();
    Iterator<String> rest = words.iterator();
    while (rest.hasNext()) {
      String word = rest.next();
      if (isValue(word)) {
        paths.add(Path.of(word));
      } else if (word.equals("--quiet") && !quiet) {
        quiet = true;
      } else {
        int sign = word.indexOf('=');
        String name = sign < 0 ? word : word.substring(0, sign);
        String value = sign >= 0 ? word.substring(sign + 1) : rest.hasNext() ? rest.next() : "";
        boolean allowed = given.add(name) || name.equals("--set");
        if (!allowed || !isValue(value) || !taker.test(name, value)) {
          return List.of();
        }
      }
    }
    return paths;
  }

  private static boolean isValue(String word) {
    return !word.isEmpty() && word.charAt(0) != '-';
  }

  private static boolean number(String text, Consumer<Long> field) {
    return text.length() <= LONGEST_NUMBER
        && text.chars().allMatch(c -> c >= '0' && c <= '9')
        && set(Long.valueOf(text), field);
  }

  private static <T> boolean set(T value, Consumer<T> field) {
    field.accept(value);
    return true;
  }
}
