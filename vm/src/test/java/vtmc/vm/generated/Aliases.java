package vtmc.vm.generated;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Carries a reference somewhere else before it is used: within its task, or out of it. */
final class Aliases {
  /**
   * An expression that refers to shared state.
   *
   * @param other another expression of the type, for the branch that is not taken
   */
  record Reference(String text, String type, String other) {}

  /** Writes the statement that uses a reference, for the site that it has reached. */
  @FunctionalInterface
  interface Continuation {
    String at(Site site, String reference);
  }

  /** Each binds {@code #A} to the reference {@code #X}, of type {@code #Y}; {@code #B} is free. */
  private static final List<String> BINDINGS =
      """
      let #A = #X
      let #A = same(#X)
      let #A = Box(#X).item
      let #B = Box(Box(#X)); let #A = #B.item.item
      let #A = if #R { #O } else { #X }
      let #A = [#X].copy().pop()
      let #A = choice([#X, #X])
      let #A = [each for each in [#X]][0]
      let #B = [[#X]]; shuffle(#B); let #A = #B[0].remove_at(0)
      let #B = List<#Y>(); #B.push_front(#X); let #A = #B.pop_front()
      let #B = List<#Y>(); #B.insert(0, #X); #B.push(#B[0]); let #A = #B[1]
      let #B = Map<int, #Y>(); #B[n] = #X; let #A = #B.values()[0]
      let #B = Map<int, #Y>(); #B[n] = #X; let #A = #B[n]
      let (_, #A) = (n, #X)
      let #A = same((#X, n)).0
      let #A = [n: #X][n]
      let #A = [each for (_, each) in [0: #X]][0]
      let #B = #X; let #A = (fn() => #B)()
      let #B = #X; let #A = same(fn() => #B)()
      let #A = [#X].map(same)[0]
      let #A = [#X, #X].filter(fn(each) => true).slice(0, 1).min_by(fn(each) => 0)
      let #B = [#X, #X]; #B.reverse(); #B.sort_by(fn(each) => 0); let #A = #B.indexed()[1].1
      let #B = Heap<#Y>(); #B.push(0, #X); let #A = #B.pop()
      """
          .lines()
          .toList();

  /** These go through an optional, so they do not suit a reference that is one already. */
  private static final List<String> OPTIONAL_BINDINGS =
      """
      let #B: #Y? = #X; let #A = #B!
      let #B: #Y? = #X; let #A = #B ?? #O
      let #B: #Y? = none; let #A = #B ?? #X
      var #B: #Y? = none; for pass in 0..2 { if pass == 1 { #B = #X } }; let #A = #B!
      let #B = Map<int, #Y>(); #B[0] = #X; let #A = #B.get(0)!
      let #B = Map<int, #Y>(); #B[0] = #X; let #A = #B.remove(0)!
      let #A = [#X].find(fn(each) => true)!
      let #B = Store<#Y>(); #B.try_put(#X); let #A = #B.try_get()!
      """
          .lines()
          .toList();

  private final Draft draft;
  private final Dice dice;

  Aliases(Draft draft) {
    this.draft = draft;
    this.dice = draft.dice;
  }

  /** The use stays with the event or process that had the reference. */
  String within(Site site, Reference reference, Continuation use) {
    String alias = draft.fresh("a");
    String text = reference.text();
    boolean optional = reference.type().endsWith("?");
    return dice.either(
        () -> bind(dice.pick(BINDINGS), reference, alias, use.at(site, alias)),
        () -> bind(dice.pick(BINDINGS), reference, alias, use.at(site, alias)),
        () ->
            bind(
                dice.pick(optional ? BINDINGS : OPTIONAL_BINDINGS),
                reference,
                alias,
                use.at(site, alias)),
        () -> "for %s in [%s] {\n%s\n}".formatted(alias, text, use.at(site, alias)),
        () -> argument(site, reference, alias, use),
        () -> bind("let #A = " + returner(site, reference), reference, alias, use.at(site, alias)),
        () -> holder(reference, alias, use),
        () -> parcel(site, reference, alias, use),
        () ->
            site.waits()
                ? bind("let #A = #X; wait #T#P", reference, alias, use.at(site, alias))
                : argument(site, reference, alias, use));
  }

  /** Another task gets the reference, and makes the use. */
  String escaping(Reference reference, Continuation use) {
    if (dice.percent(15)) {
      return action(reference, use);
    }
    if (reference.type().endsWith("?") || dice.percent(50)) {
      return message(reference, use);
    }
    String type = reference.type();
    String name = draft.fresh("stash");
    Species keeper = dice.percent(30) ? dice.pick(draft.species) : null;
    List<String> way =
        dice.pick(
            List.of(
                List.of("var @: " + type + "? = none", "@ = #X", "@"),
                List.of("var @: Box<" + type + "?> = Box(none)", "@ = Box(#X)", "@.item"),
                List.of("let @: List<" + type + "?> = [none, none]", "@[n % 2] = #X", "@[n % 2]"),
                List.of("let @ = Map<int, " + type + ">()", "@[n % 2] = #X", "@.get(n % 2)"),
                List.of("let @ = Store<" + type + ">(3)", "@.try_put(#X)", "@.try_get()")));
    (keeper == null ? draft.globals : keeper.fields).add(way.get(0).replace("@", name));
    Body taker = dice.pick(keeper == null ? draft.tasks : draft.tasksOf(keeper));
    String alias = draft.fresh("a");
    taker.add(
        "if let %s = %s {\n%s\n}"
            .formatted(alias, way.get(2).replace("@", name), use.at(taker.site, alias)));
    String place = keeper == null ? name : keeper.any(dice) + "." + name;
    return "if #C { " + way.get(1).replace("@", place).replace("#X", reference.text()) + " }";
  }

  /** Calls a new method of an entity, in which the reference is {@code self}. */
  String method(Site site, Species species, String entity, Continuation use) {
    Site inside = new Site(species, site.waits());
    String name = draft.function(inside, "", use.at(inside, "self"));
    String head = (site.waits() ? "process " : "fn ") + name + "(n: int) -> int";
    return "h = %s.%s(h)".formatted(maybeHidden(species, entity, head), name);
  }

  /** Hands the use to a new event or process of an entity, so that it is that entity's own. */
  String errand(Species species, String entity, Continuation use) {
    Site inside = new Site(species, dice.percent(25));
    String name = draft.errand(inside, "", pause(inside) + use.at(inside, "self"));
    String head = (inside.waits() ? "process " : "event ") + name + "(n: int)";
    return "if #C { %s %s.%s(h) #W }"
        .formatted(verb(inside), maybeHidden(species, entity, head), name);
  }

  private String maybeHidden(Species species, String entity, String member) {
    return dice.percent(40) ? new Dispatches(draft).asInterface(species, entity, member) : entity;
  }

  /** A function value keeps the reference, and an event calls it. */
  private String action(Reference reference, Continuation use) {
    draft.need("event perform(action: fn(int) -> int, n: int) { print(\"{now} {action(n)}\") }");
    String alias = draft.fresh("a");
    return "if #C {\nlet %s = %s\nschedule perform(fn(n) {\nvar h = n\n%s\nreturn h\n}, h) #W\n}"
        .formatted(alias, reference.text(), use.at(Site.PLAIN, alias));
  }

  /** A value of an enum carries the reference. */
  private String parcel(Site site, Reference reference, String alias, Continuation use) {
    String name = draft.fresh("Parcel");
    draft.declare(
        null, "enum %s { empty, full(size: int, item: %s) }".formatted(name, reference.type()));
    return "match same(%s.full(n, %s)) {\n%s.empty => h += 1\n%s.full(_, %s) => {\n%s\n}\n}"
        .formatted(name, reference.text(), name, name, alias, use.at(site, alias));
  }

  /** Hands the use to a new task of no entity, which gets one as an argument after any others. */
  String visit(List<Reference> others, Species species, Continuation use) {
    Site site = new Site(null, dice.percent(25));
    String guest = draft.fresh("a");
    StringBuilder parameters = new StringBuilder();
    StringBuilder arguments = new StringBuilder();
    for (Reference other : others) {
      parameters.append(draft.fresh("a")).append(": ").append(other.type()).append(", ");
      arguments.append(other.text()).append(", ");
    }
    String name =
        draft.errand(
            site,
            parameters + guest + ": " + species.name + ", ",
            pause(site) + use.at(site, guest));
    return "if #C { %s %s(%s%s, h) #W }".formatted(verb(site), name, arguments, species.any(dice));
  }

  private String message(Reference reference, Continuation use) {
    Species receiver = dice.percent(60) ? dice.pick(draft.species) : null;
    Site site = new Site(receiver, dice.percent(25));
    String alias = draft.fresh("a");
    boolean boxed = dice.percent(25);
    String parameter = alias + ": " + (boxed ? "Box<" + reference.type() + ">" : reference.type());
    String name =
        draft.errand(
            site, parameter + ", ", pause(site) + use.at(site, boxed ? alias + ".item" : alias));
    String argument = boxed ? "Box(" + reference.text() + ")" : reference.text();
    return "if #C { for copy in 0..%d { %s %s%s(%s, h + copy) #W } }"
        .formatted(dice.between(1, 2), verb(site), target(receiver), name, argument);
  }

  private String target(@Nullable Species receiver) {
    return receiver == null ? "" : receiver.any(dice) + ".";
  }

  private static String verb(Site site) {
    return site.waits() ? "start" : "schedule";
  }

  private static String pause(Site site) {
    return site.waits() ? "wait #T#P\n" : "";
  }

  private String argument(Site site, Reference reference, String alias, Continuation use) {
    Site inside = dice.percent(50) ? site : site.withoutSelf();
    String name =
        draft.function(inside, alias + ": " + reference.type() + ", ", use.at(inside, alias));
    return "h = %s(%s, h)".formatted(name, reference.text());
  }

  private String returner(Site site, Reference reference) {
    String name = draft.fresh("f");
    draft.declare(
        null,
        "%s %s(x: %s, h: int) -> %s {\n%sreturn x\n}"
            .formatted(
                site.waits() ? "process" : "fn",
                name,
                reference.type(),
                reference.type(),
                pause(site)));
    return name + "(#X, h)";
  }

  /** A new entity keeps the reference in a field, and its method makes the use. */
  private String holder(Reference reference, String alias, Continuation use) {
    String name = draft.fresh("Holder");
    draft.declare(
        null,
        "entity %s(%s: %s) {\nfn use(n: int) -> int {\nvar h = n\n%s\nreturn h\n}\n}"
            .formatted(name, alias, reference.type(), use.at(Site.PLAIN, alias)));
    return "h = %s(%s).use(h)".formatted(name, reference.text());
  }

  private String bind(String binding, Reference reference, String alias, String use) {
    String text =
        binding
            .replace("#A", alias)
            .replace("#B", draft.fresh("b"))
            .replace("#Y", reference.type())
            .replace("#O", reference.other())
            .replace("#X", reference.text());
    return "{\n" + text + "\n" + use + "\n}";
  }
}
