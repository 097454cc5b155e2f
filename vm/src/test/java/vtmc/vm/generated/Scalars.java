package vtmc.vm.generated;

import java.util.List;

/** State that is changed by assignment. */
final class Scalars {
  private static final String INT_SUM =
      """
      show print(#X)
      int #X
      read print("{#X}")
      read #X += #X % 3
      write #X = #X - 1
      write if #R { #X = #V }
      write #X |= 1
      """;

  private static final String FLOAT_SUM =
      """
      show print(#X)
      read print(#X)
      read if #X > 40 { h += 1 }
      read #X -= #X / 8
      write #X *= 0.75
      write if #R { #X = #V }
      """;

  private Scalars() {}

  static Data any(Draft draft) {
    return draft.dice.either(
        Scalars::integer,
        Scalars::integer,
        Scalars::integer,
        Scalars::real,
        Scalars::text,
        Scalars::flag,
        Scalars::optional,
        Scalars::pair,
        () -> mood(draft),
        Scalars::rule,
        () -> note(draft));
  }

  /** A total whose float bits, or whose first overflow, depend on the order of its terms. */
  static Data sum(Draft draft) {
    Dice dice = draft.dice;
    draft.need("process slowly(h: int) -> int { wait #T#P; return h % 50 }");
    String small = "add #X += #V\nadd #X -= #D\nwait #X += slowly(h)\n";
    if (dice.percent(18)) {
      long room = dice.between(1_000, 12_000);
      return dice.either(
          () -> new Data("int", Long.toString(Long.MAX_VALUE - room), INT_SUM + small),
          () -> new Data("int", Long.toString(Long.MIN_VALUE + room), INT_SUM + "add #X -= #V"),
          () -> new Data("int", "0", INT_SUM + "add #X += (h % 5 - 2) * (1 << 59)"),
          () -> new Data("int", "-9", INT_SUM + "add if #R { #X -= 1 << 63; #X += 1 << 63 }"));
    }
    String uneven =
        """
        add #X += exponential(3)
        add #X -= h / 7
        add #X += (h % 3 - 1) * 1e16
        add for i in 1..4 { #X += 0.1 * i }
        """;
    String extreme = "add #X -= 0.0\nadd #X += -0.0\nadd if #R { #X += (h % 3 - 1) * 1e308 }";
    return dice.either(
        () -> new Data("int", "#D", INT_SUM + small),
        () -> new Data("int", "0", INT_SUM + small),
        () -> new Data("float", "0.1", FLOAT_SUM + uneven),
        () -> new Data("float", "0.0", FLOAT_SUM + uneven + small),
        () -> new Data("float", "-0.0", FLOAT_SUM + extreme),
        () -> new Data("string", "\"\"", text().table() + "add if #C { #X += \"{h % 10}\" }"));
  }

  /** A variable whose writes do not read it. */
  static Data lastWord(Draft draft) {
    String set = "show print(#X)\nread print(#X)\nwrite #X = ";
    String moves = "\nwrite #X += #V\nwrite #X -= h";
    return draft.dice.pick(
        List.of(
            new Data("int", "#D", set + "#V" + moves),
            new Data("float", "0.5", set + "now + h / 7" + moves),
            new Data("bool", "false", set + "#C"),
            new Data("string", "\"\"", set + "\"{h}\""),
            new Data("int?", "same<int?>(none)", set + "if #C { none } else { h }"),
            new Data("Box<List<int>>", "Box([0])", set + "Box([h, n])")));
  }

  private static Data integer() {
    return new Data(
        "int",
        "#D",
        """
        show print(#X)
        int #X
        int "{#X:x}".len() + #X
        read if #X % 3 == 0 { h += 1 }
        write #X = #V
        write #X = mix(#X, h)
        write #X += #V
        write #X ^= h
        """);
  }

  private static Data real() {
    return new Data(
        "float",
        "0.#D",
        """
        show print(#X)
        int floor(#X * 64)
        read print("{#X:.3f}")
        write #X = now + random()
        write #X = #X / 2 + #V
        write #X -= h / 7
        """);
  }

  private static Data text() {
    return new Data(
        "string",
        "\"s#D\"",
        """
        show print(#X)
        int #X.len()
        read print(#X + "!")
        write #X = "{h}"
        write #X = if #X.len() > 12 { #X.slice(6, 9) } else { #X + "{n % 100}," }
        """);
  }

  private static Data flag() {
    return new Data(
        "bool",
        "false",
        """
        show print(#X)
        read if #X { h += #D }
        read if #C and not #X { h += #D }
        write #X = not #X
        write #X = #C
        """);
  }

  private static Data optional() {
    return new Data(
        "int?",
        "same<int?>(none)",
        """
        show print(#X)
        int #X ?? 7
        read if let x = #X { h = mix(h, x) }
        write #X = if #C { none } else { h }
        write #X = (#X ?? 0) + 1
        """);
  }

  private static Data pair() {
    return new Data(
        "(int, string)",
        "(#D, \"\")",
        """
        show print(#X)
        int #X.0
        read if #X < (h % 100, "5") { h += 1 }
        write #X = (#V, "{n}")
        write let (number, text) = #X; #X = (text.len(), "{number}")
        """);
  }

  private static Data mood(Draft draft) {
    draft.need("enum Mood { calm, busy(jobs: int), logging(lines: List<int>) }");
    return new Data(
        "Mood",
        "Mood.calm",
        """
        show print(#X)
        int match #X { Mood.calm => 0; Mood.busy(jobs) => jobs; Mood.logging(lines) => lines.len() }
        read if #X == Mood.logging([]) { h += 1 }
        read print(#X)
        write #X = if #C { Mood.calm } else { Mood.busy(h) }
        write match #X { Mood.logging(lines) => lines.push(h); else => #X = Mood.logging([]) }
        """);
  }

  private static Data rule() {
    return new Data(
        "fn(int) -> int",
        "fn(x: int) => x",
        """
        show print(#X(1))
        int #X(h)
        write #X = fn(x) => x + n
        write let k = h; #X = fn(x) => x ^ k
        """);
  }

  private static Data note(Draft draft) {
    draft.need("record Note(size: int, text: string = \"\")");
    return new Data(
        "Note",
        "Note(#D)",
        """
        show print(#X)
        int #X.size
        read if #X == Note(h % 3) { h += 1 }
        read print(#X)
        write #X = Note(h % 3)
        write #X = Note(#X.size + 1, "{h}")
        """);
  }
}
