package vtmc.vm.generated;

import java.util.ArrayList;
import java.util.List;

/** An entity type whose events drive the model, and the top-level list of its first entities. */
final class Species {
  final String name;
  final int count;

  /** Whether tasks add to the list. Otherwise code picks from it without reading its length. */
  final boolean grows;

  final List<String> parameters = new ArrayList<>(List.of("id: int"));
  final List<String> interfaces = new ArrayList<>();
  final List<String> fields = new ArrayList<>();
  final List<String> methods = new ArrayList<>();
  final Body init = new Body("init", new Site(this, false));

  Species(String name, int count, boolean grows) {
    this.name = name;
    this.count = count;
    this.grows = grows;
  }

  String all() {
    return "all_" + name;
  }

  /** One of the list. The expression gives the same one until the list grows. */
  String any(Dice dice) {
    return "%s[(n + %d) %% %s]"
        .formatted(all(), dice.between(0, 9), grows ? all() + ".len()" : count);
  }

  /** Calls a method before the other fields are set, so that each use of them must be checked. */
  void exposeEarly() {
    fields.addFirst("let number = numbered()");
    methods.add("fn numbered() -> int { return id }");
  }

  String text(Dice dice) {
    return """
        entity %s(%s)%s {
        %s
        init {
        let n = id
        var h = n
        %s
        }
        %s
        }"""
        .formatted(
            name,
            String.join(", ", parameters),
            interfaces.isEmpty() ? "" : " : " + String.join(", ", interfaces),
            String.join("\n", fields),
            init.shuffled(dice),
            String.join("\n", methods));
  }
}
