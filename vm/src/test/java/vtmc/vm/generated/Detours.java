package vtmc.vm.generated;

import java.util.function.Function;

/** Puts a statement where an analysis could overlook it. It still runs in the same task. */
final class Detours {
  private final Draft draft;
  private final Dice dice;

  Detours(Draft draft) {
    this.draft = draft;
    this.dice = draft.dice;
  }

  /** The statement is written for the site where it ends up, which keeps any {@code self}. */
  String around(Site site, Function<Site, String> statement) {
    return dice.percent(60) ? statement.apply(site) : forced(site, statement);
  }

  /** The same, with at least one detour. */
  String forced(Site site, Function<Site, String> statement) {
    Function<Site, String> inner = at -> around(at, statement);
    Site plain = site.withoutWaits();
    return dice.either(
        () -> call(site, inner) + "(h)",
        () -> call(plain, inner) + "(h)",
        () -> new Dispatches(draft).around(site, inner),
        () -> new Dispatches(draft).around(site, inner),
        () -> new Dispatches(draft).around(site, inner),
        () -> recursion(plain, inner),
        () -> defaultArgument(plain, inner),
        () -> site.self() == null ? constructor(inner) : inner.apply(site),
        () -> "{\ndefer {\n" + inner.apply(plain) + "\n}\n" + (site.waits() ? "wait #T\n}" : "}"),
        () -> "match h % 3 {\n0 => h += 1\nelse => {\n" + inner.apply(site) + "\n}\n}",
        () -> "for again in 0..h % 3 {\n" + inner.apply(site) + "\n}",
        () -> "if #C {\n" + inner.apply(site) + "\n}",
        () -> operand(draft.function(site, "", inner.apply(site)) + "(h)"));
  }

  private String call(Site site, Function<Site, String> statement) {
    return "h = " + draft.function(site, "", statement.apply(site));
  }

  private String operand(String call) {
    return dice.pick(
            "print(\"{@}\")",
            "assert @ >= 0",
            "if #C or @ % 2 == 0 { h += 1 }",
            "h = [@ for once in 0..1][0]",
            "print([i for i in 0..2 if @ % 2 == 0])",
            "print([i for i in 0..@ % 3])",
            "print([[h], [@], [n]])",
            "h = match h % 3 { 0 => n; else => @ }",
            "print([1: @, 2: n])",
            "if (@ % 2, n) < (1, h) { h += 1 }",
            "h = same<int?>(none) ?? @")
        .replace("@", call);
  }

  /** Two functions that call each other, of which only the second has the statement. */
  private String recursion(Site site, Function<Site, String> statement) {
    String first = draft.fresh("f");
    String body = "if depth > 0 { return %s(depth - 1, h) }\n".formatted(first);
    String second = draft.function(site, "depth: int, ", body + statement.apply(site));
    draft.declare(
        site.self(),
        "fn %s(depth: int, n: int) -> int { return %s(depth, n) }".formatted(first, second));
    return "h = " + first + "(h % 3, h)";
  }

  private String defaultArgument(Site site, Function<Site, String> statement) {
    String inner = draft.function(site, "", statement.apply(site));
    String outer = draft.fresh("f");
    draft.declare(
        site.self(), "fn %s(n: int, m: int = %s(n)) -> int { return m }".formatted(outer, inner));
    return "h = " + outer + "(h)";
  }

  /** In the {@code init} of a new entity, or in the initial value of its field. */
  private String constructor(Function<Site, String> statement) {
    String name = draft.fresh("Maker");
    String text = statement.apply(Site.PLAIN);
    String members =
        dice.percent(50)
            ? "var h = n\ninit {\n" + text + "\n}"
            : "let h = " + draft.function(Site.PLAIN, "", text) + "(n)";
    draft.declare(null, "entity %s(n: int) {\n%s\n}".formatted(name, members));
    return "h = " + name + "(h).h";
  }
}
