package vtmc.vm.generated;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parts of a program that is being written. */
final class Draft {
  private static final String PRELUDE =
      """
      record Box<T>(item: T)
      fn same<T>(x: T) -> T { return x }
      fn mix(h: int, x: int) -> int { return (h * 31 + x % 1000003) % 1000003 }""";

  final Dice dice;
  final List<Species> species = new ArrayList<>();

  /** The events and processes that drive the model. They alone have the fuel {@code left}. */
  final List<Body> tasks = new ArrayList<>();

  /** Statements that are for parallel ones alone. There are none in a program that has no such. */
  final List<Body> pieces = new ArrayList<>();

  /** The top-level code before each run. */
  final List<Body> stages = new ArrayList<>();

  /** Top-level variables, which are set before any entity of a species is made. */
  final List<String> globals = new ArrayList<>();

  /** Statements that print the state after each run. */
  final List<String> dumps = new ArrayList<>();

  private final List<String> declarations = new ArrayList<>(List.of(PRELUDE));
  private int names;

  Draft(Dice dice) {
    this.dice = dice;
  }

  String fresh(String prefix) {
    return prefix + ++names;
  }

  /** Adds a member to a species or, with none, a declaration to the file. */
  void declare(@Nullable Species owner, String text) {
    (owner == null ? declarations : owner.methods).add(text);
  }

  /** Declares a function, or a process if the site waits, that gives the {@code h} it ends with. */
  String function(Site site, String parameters, String statements) {
    String name = fresh("f");
    declare(
        site.self(),
        "%s %s(%sn: int) -> int {\nvar h = n\n%s\nreturn h\n}"
            .formatted(site.waits() ? "process" : "fn", name, parameters, statements));
    return name;
  }

  /** Declares an event, or a process if the site waits, that prints the {@code h} it ends with. */
  String errand(Site site, String parameters, String statements) {
    String name = fresh("errand");
    declare(
        site.self(),
        "%s %s(%sn: int) {\nvar h = n\n%s\nprint(\"{now} %s {h}\")\n}"
            .formatted(site.waits() ? "process" : "event", name, parameters, statements, name));
    return name;
  }

  /** Declares what several templates share, unless that is done. */
  void need(String declaration) {
    if (!declarations.contains(declaration)) {
      declarations.add(declaration);
    }
  }

  /** All the code that may run speculatively. */
  List<Body> users() {
    return Stream.concat(tasks.stream(), pieces.stream()).toList();
  }

  List<Body> tasksOf(Species owner) {
    return tasks.stream().filter(task -> owner.equals(task.site.self())).toList();
  }

  List<Body> processes() {
    return tasks.stream().filter(task -> task.site.waits()).toList();
  }

  /** The whole program, with holes, given the code that runs it. */
  String text(String runs) {
    Stream<String> populations =
        species.stream()
            .map(s -> "let %s = [%s(i) for i in 0..%d]".formatted(s.all(), s.name, s.count));
    List<String> parts = new ArrayList<>(declarations);
    species.forEach(each -> parts.add(each.text(dice)));
    parts.addAll(globals);
    populations.forEach(parts::add);
    parts.add(runs);
    return String.join("\n", parts);
  }
}
