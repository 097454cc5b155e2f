package vtmc.vm.generated;

import java.util.List;
import java.util.Set;

/**
 * A type of state, and what code can do with it.
 *
 * @param table one template a line, after a word that says its {@link Use}; {@code #X} stands for
 *     the state. A {@code read} may be an int expression, marked {@code int}.
 */
record Data(String type, String initial, String table) {
  private static final Set<String> VALUES =
      Set.of(
          "int",
          "float",
          "string",
          "bool",
          "Note",
          "Box<List<int>>",
          "int?",
          "Event?",
          "Process?",
          "(int, string)",
          "Mood",
          "fn(int) -> int");

  enum Use {
    /** Prints all of it, at any cost. */
    SHOW("show "),
    READ("read "),
    WRITE("write "),
    /** A write and then all of it shown, so that a write that was not undone is seen. */
    CHANGE("write "),
    /** A {@code +=}, a {@code -=} or a store to an element, that reads nothing else of it. */
    ADD("add "),
    /** Changes it in a way that only a process can. */
    WAIT("wait ");

    private final String word;

    Use(String word) {
      this.word = word;
    }
  }

  /** Whether it is changed through a reference, and not by assignment. */
  boolean isReference() {
    return !VALUES.contains(type);
  }

  List<String> templates(Use use) {
    return table
        .lines()
        .map(line -> line.startsWith("int ") ? "read h = mix(h, " + line.substring(4) + ")" : line)
        .filter(line -> line.startsWith(use.word))
        .map(line -> line.substring(use.word.length()))
        .toList();
  }
}
