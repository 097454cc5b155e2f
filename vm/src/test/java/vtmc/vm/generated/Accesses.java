package vtmc.vm.generated;

import static java.util.Objects.requireNonNull;

import java.util.List;
import vtmc.vm.generated.Aliases.Continuation;
import vtmc.vm.generated.Aliases.Reference;
import vtmc.vm.generated.Data.Use;

/** Writes one use of a variable: the way to its entity, through its wrappers, to its data. */
final class Accesses {
  /** How far the state may travel before it is used. */
  enum Travel {
    /** The use is made by the code that names the variable. */
    NONE,
    /** If there is a reference on the way, another task gets it and makes the use. */
    ESCAPE
  }

  private static final int NOWHERE = -1;

  private final Draft draft;
  private final Dice dice;
  private final Aliases aliases;
  private final Detours detours;

  /** In some programs every use is plain, so that even a coarse analysis finds what qualifies. */
  private final int aliasChance;

  Accesses(Draft draft) {
    this.draft = draft;
    dice = draft.dice;
    aliases = new Aliases(draft);
    detours = new Detours(draft);
    aliasChance = dice.pick(List.of(0, 15, 30, 50));
  }

  /** Uses a top-level variable, or the field of any entity. */
  String any(Site site, Subject variable, Use use, Travel travel) {
    Species home = variable.home();
    return detours.around(
        site.withoutSelf(),
        at ->
            home == null
                ? named(at, variable, variable.name(), use, travel)
                : field(at, variable, home.any(dice), use, travel));
  }

  /** Uses a field of {@code self}. */
  String own(Site site, Subject variable, Use use, Travel travel) {
    return detours.around(site, at -> field(at, variable, "self", use, travel));
  }

  /** Uses the field of an entity that is sometimes {@code self}, and sometimes not. */
  String ownOrOther(Site site, Subject variable, Use use) {
    String entity = draft.fresh("a");
    String other = requireNonNull(variable.home()).any(dice);
    String choice =
        dice.pick("let @ = if #C { self } else { % }", "var @ = self; if #C { @ = % }")
            .replace("@", entity)
            .replace("%", other);
    return "{\n" + choice + "\n" + field(site, variable, entity, use, Travel.NONE) + "\n}";
  }

  /** Has any entity use its own field, in a new event or process of its own. */
  String errand(Subject variable, Use use) {
    Species home = requireNonNull(variable.home());
    Continuation then = (at, self) -> field(at, variable, self, use, Travel.NONE);
    return dice.percent(50)
        ? aliases.errand(home, home.any(dice), then)
        : aliases.visit(List.of(), home, then);
  }

  /** Has a new task use the field of an entity that is not its first argument. */
  String asGuest(Subject variable, Use use) {
    Species home = requireNonNull(variable.home());
    Species host = dice.pick(draft.species);
    Reference first = new Reference(host.any(dice), host.name + dice.pick("", "", "?"), "");
    return aliases.visit(
        List.of(first), home, (at, guest) -> field(at, variable, guest, use, Travel.NONE));
  }

  String field(Site site, Subject variable, String entity, Use use, Travel travel) {
    Species home = requireNonNull(variable.home());
    boolean entityEscapes =
        travel == Travel.ESCAPE && (variable.references() == 0 || dice.percent(30));
    Travel rest = entityEscapes ? Travel.NONE : travel;
    Continuation then =
        (at, owner) -> {
          String prefix = owner.equals("self") && dice.percent(70) ? "" : owner + ".";
          return named(at, variable, prefix + variable.name(), use, rest);
        };
    Reference reference = new Reference(entity, home.name, entity);
    if (entityEscapes) {
      return aliases.escaping(reference, then);
    }
    if (dice.percent(25)) {
      return aliases.method(site, home, entity, then);
    }
    return dice.percent(aliasChance / 2)
        ? aliases.within(site, reference, then)
        : then.at(site, entity);
  }

  /** Uses a variable that the expression {@code place} names. */
  String named(Site site, Subject variable, String place, Use use, Travel travel) {
    boolean escapes = travel == Travel.ESCAPE && variable.references() > 0;
    int escapeDepth = escapes ? dice.between(0, variable.references() - 1) : NOWHERE;
    if (use == Use.WRITE && !escapes && variable.references() > 0 && dice.percent(12)) {
      return replacement(site, variable, place);
    }
    return descend(site, variable, place, 0, escapeDepth, use);
  }

  /** Prints all that a variable holds. */
  static String show(Subject variable, String place) {
    StringBuilder data = new StringBuilder(place);
    variable.wrappers().forEach(wrapper -> data.append(wrapper.step()));
    String show = variable.data().templates(Use.SHOW).getFirst().replace("#X", data);
    return data.indexOf("[n") < 0 ? show : "for n in 0..3 { " + show + " }";
  }

  /** Puts a new collection, entity or record in place of the old, if the variable allows it. */
  private String replacement(Site site, Subject variable, String place) {
    String target = place;
    int depth = dice.between(0, variable.references() - 1);
    for (int i = 0; i < depth; i++) {
      target += variable.wrappers().get(i).step();
    }
    return variable.isAssignable(depth)
        ? "if #R { " + target + " = " + variable.initial(depth) + " }"
        : descend(site, variable, place, 0, NOWHERE, Use.WRITE);
  }

  private String descend(
      Site site, Subject variable, String place, int depth, int escapeDepth, Use use) {
    Continuation then =
        (at, alias) -> {
          if (depth == variable.wrappers().size()) {
            return operation(at, variable.data(), alias, use);
          }
          if (use == Use.READ && dice.percent(12)) {
            return "if #R { print(\"{" + alias + "}\") }";
          }
          String inner = alias + variable.wrappers().get(depth).step();
          return descend(at, variable, inner, depth + 1, escapeDepth, use);
        };
    Reference reference = new Reference(place, variable.type(depth), variable.initial(depth));
    if (depth == escapeDepth) {
      return aliases.escaping(reference, then);
    }
    return depth < variable.references() && dice.percent(aliasChance)
        ? aliases.within(site, reference, then)
        : then.at(site, place);
  }

  private String operation(Site site, Data data, String place, Use use) {
    List<String> waits = data.templates(Use.WAIT);
    // The templates in which a sum waits are additions, and so must not stand for other writes.
    Use changes = data.templates(Use.ADD).isEmpty() ? Use.WRITE : Use.ADD;
    int waitChance = changes == Use.ADD ? 30 : 85;
    boolean wait = use == changes && site.waits() && !waits.isEmpty() && dice.percent(waitChance);
    String text = dice.pick(wait ? waits : data.templates(use)).replace("#X", place);
    String block = text.startsWith("let ") ? "{ " + text + " }" : text;
    return use == Use.CHANGE ? block + "\n" + operation(site, data, place, Use.SHOW) : block;
  }
}
