package vtmc.vm.generated;

import java.util.ArrayList;
import java.util.List;

/**
 * An event, a process, an {@code init} or the top-level code before a run, while it collects
 * statements. They may come to stand in any order.
 */
final class Body {
  final String name;
  final Site site;
  private final List<String> statements = new ArrayList<>();

  Body(String name, Site site) {
    this.name = name;
    this.site = site;
  }

  void add(String statement) {
    statements.add(statement.startsWith("let ") ? "{\n" + statement + "\n}" : statement);
  }

  List<String> statements() {
    return List.copyOf(statements);
  }

  Body copy() {
    Body copy = new Body(name, site);
    copy.statements.addAll(statements);
    return copy;
  }

  String shuffled(Dice dice) {
    dice.shuffle(statements);
    return String.join("\n", statements);
  }
}
