package vtmc.vm.generated;

import java.util.function.Function;

/** Hides a statement behind a function value or an interface. */
final class Dispatches {
  private static final String APPLY = "fn apply(f: fn(int) -> int, n: int) -> int { return f(n) }";

  private final Draft draft;
  private final Dice dice;

  Dispatches(Draft draft) {
    this.draft = draft;
    this.dice = draft.dice;
  }

  /** The statement still runs in the same task, and keeps any {@code self}. */
  String around(Site site, Function<Site, String> statement) {
    Site plain = site.withoutWaits();
    return dice.either(
        () -> called(written(statement.apply(plain))),
        () -> called(draft.function(plain, "", statement.apply(plain))),
        () ->
            site.self() == null
                ? stranger(site, statement)
                : called(written(statement.apply(plain))));
  }

  private static String written(String statement) {
    return "fn(n: int) -> int {\nvar h = n\n" + statement + "\nreturn h\n}";
  }

  private String called(String function) {
    draft.need(APPLY);
    draft.need("enum Job { idle, busy(work: fn(int) -> int, size: int) }");
    String way =
        dice.pick(
            "h = apply(@, h)",
            "h = apply(if #C { @ } else { fn(n: int) => n }, h)",
            "{\nlet f = @\nh = f(h)\n}",
            "{\nlet (f, k) = (@, h)\nh = [f, fn(n: int) => n + k % 2][k % 2](k)\n}",
            "h = [h, n].map(@).sum() % 1000003",
            "h = [h, n].min_by(@)",
            "{\nlet xs = [h, n]\nxs.sort_by(@)\nh = xs[0]\n}",
            "{\nlet f = @\nh += [h, n].count(fn(x) => f(x) % 2 == 0)\n}",
            "{\nlet job = if #R { Job.idle } else { Job.busy(@, h) }\n"
                + "h = match job { Job.idle => h; Job.busy(work, size) => work(size) }\n}",
            "{\n$ = @\nh = $(h)\n}");
    if (way.contains("$")) {
      String hook = draft.fresh("hook");
      draft.globals.addFirst("var " + hook + " = fn(n: int) => n");
      way = way.replace("$", hook);
    }
    return way.replace("@", function);
  }

  /** In a method or a process of a new entity, which is picked beside one that does nothing. */
  private String stranger(Site site, Function<Site, String> statement) {
    String form = site.waits() ? "process" : "fn";
    String face = site.waits() ? "Waiter" : "Doer";
    draft.need("interface %s { %s act(n: int) -> int }".formatted(face, form));
    draft.need(
        "entity Idle%s : %s { %s act(n: int) -> int { return n } }".formatted(face, face, form));
    String name = draft.fresh(face);
    draft.declare(
        null,
        "entity %s : %s {\n%s act(n: int) -> int {\nvar h = n\n%s\nreturn h\n}\n}"
            .formatted(name, face, form, statement.apply(site)));
    return dice.pick(
            "h = [@(), Idle$()][h % 4 div 3].act(h)",
            "h = (if #R { Idle$() } else { @() }).act(h)",
            "if let found = same<$>(@()) as @ { h = found.act(h) }")
        .replace("@", name)
        .replace("$", face);
  }

  /**
   * An expression that gives an entity as a value of a new interface, or at times another entity
   * that has it.
   *
   * @param member the head of the interface's one member, which the species has
   */
  String asInterface(Species species, String entity, String member) {
    String face = draft.fresh("Face");
    species.interfaces.add(face);
    draft.declare(null, "interface %s { %s }".formatted(face, member));
    if (dice.percent(50)) {
      return "same<%s>(%s)".formatted(face, entity);
    }
    String body = member.endsWith("int") ? "{ return n }" : "{ }";
    draft.declare(null, "entity Other%s : %s { %s %s }".formatted(face, face, member, body));
    return "(if #R { Other%s() } else { %s })".formatted(face, entity);
  }
}
