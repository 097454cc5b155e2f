package vtmc.compiler.partition;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;

/** Gives each variable its treatment: the first of the rules that fits. */
final class Verdicts {
  private final Set<Rule> rules;
  private final Variables variables;
  private final Escapes escapes;

  private final Predicate<Variable> awaited;

  /**
   * Prepares to decide.
   *
   * @param awaited tells the variables that are better deferred although some task reads them
   */
  Verdicts(Set<Rule> rules, Variables variables, Escapes escapes, Predicate<Variable> awaited) {
    this.rules = rules;
    this.variables = variables;
    this.escapes = escapes;
    this.awaited = awaited;
  }

  /** Gives all variables their treatments. */
  void judge(Survey survey) {
    variables.all().forEach(this::judge);
    List<List<Variable>> writes = new ArrayList<>(survey.elementWrites);
    writes.addAll(survey.pushes);
    while (stopDeferringMixed(writes)) {}
  }

  /**
   * Gives versions to the variables for which the events' own partition relies on them. There a
   * field may be private that is deferred here, because a tree sets it too.
   */
  void versionAllThatIsIn(List<Variable> forEvents) {
    List<Variable> all = variables.all();
    for (int i = 0; i < all.size(); i++) {
      if (forEvents.get(i).treatment.isVersioned() && !all.get(i).treatment.isVersioned()) {
        rule(all.get(i), Treatment.SHARED, "events and parallel code both write it");
      }
    }
  }

  /** Decides how the versioned collections are cut, and which join their entities. */
  void shape(Survey survey) {
    Set<Variable> indexed = new HashSet<>();
    survey.elementWrites.forEach(indexed::addAll);
    for (Variable variable : variables.all()) {
      if (variable.isCollection() && variable.treatment.isVersioned()) {
        shape(variable, indexed.contains(variable));
      }
    }
  }

  private void judge(Variable variable) {
    if (!variable.isMutable()) {
      rule(variable, Treatment.CONSTANT, "it is set once");
    } else if (rules.contains(Rule.CONSTANT) && !variable.hasUse(use -> use.mode().writes())) {
      rule(variable, Treatment.CONSTANT, "no task writes it");
    } else if (rules.contains(Rule.LOCAL)
        && variable.isCollection()
        && !escapes.leavesItsTask(variable)) {
      rule(variable, Treatment.LOCAL, "it never leaves the task that makes it");
    } else if (rules.contains(Rule.PRIVATE) && isPrivate(variable)) {
      rule(variable, Treatment.PRIVATE, "only its entity's own tasks touch it");
    } else if (rules.contains(Rule.DEFER) && isUnread(variable)) {
      rule(variable, Treatment.DEFERRED, "tasks add to it or set it, and none reads it");
    } else if (rules.contains(Rule.DEFER) && awaited.test(variable)) {
      variable.awaited = true;
      rule(
          variable,
          Treatment.DEFERRED,
          "a loop adds to it or sets it, and only code after that loop reads it");
    } else {
      rule(variable, Treatment.SHARED, whyShared(variable));
    }
  }

  private static void rule(Variable variable, Treatment treatment, String reason) {
    variable.treatment = treatment;
    variable.reason = reason;
  }

  /** Any other use of a list reads the length that a push changes. */
  private static boolean isUnread(Variable variable) {
    return variable.hasUse(use -> use.mode() == Use.Mode.APPEND)
        ? !variable.hasUse(use -> use.mode() != Use.Mode.APPEND)
        : !variable.hasUse(use -> use.mode().needsValue());
  }

  private boolean isPrivate(Variable variable) {
    Variable field = field(variable);
    return field != null && !field.hasUse(use -> !use.own());
  }

  /** The field through which all code reaches the variable, if there is one. */
  private @Nullable Variable field(Variable variable) {
    if (variable.kind() == Variable.Kind.FIELD) {
      return variable;
    }
    Member field = variable.isCollection() ? escapes.confinement(variable) : null;
    return field == null ? null : variables.field(field);
  }

  private String whyShared(Variable variable) {
    Variable field = field(variable);
    if (field == null
        || field.uses.stream().anyMatch(use -> use.function().kind() == Function.Kind.FORKING)) {
      return variable.isCollection() && escapes.leavesItsTask(variable)
          ? "tasks change it, and " + escapes.route(variable)
          : "tasks write it and read it";
    }
    String place =
        field.uses.stream()
            .filter(use -> !use.own())
            .map(use -> ", at " + use.span().source().name() + ":" + use.span().line())
            .findFirst()
            .orElse("");
    return "a task may reach it in an entity other than its own" + place;
  }

  /** One statement cannot both defer its write and do it. Gives whether anything changed. */
  private boolean stopDeferringMixed(List<List<Variable>> elementWrites) {
    boolean changed = false;
    for (List<Variable> targets : elementWrites) {
      if (targets.stream().anyMatch(target -> target.treatment != Treatment.DEFERRED)) {
        for (Variable target : targets) {
          if (target.treatment == Treatment.DEFERRED) {
            rule(target, Treatment.SHARED, "code that writes it also writes other collections");
            changed = true;
          }
        }
      }
    }
    return changed;
  }

  /** Cutting helps only where elements are written by themselves; a push changes the length. */
  private void shape(Variable collection, boolean indexed) {
    collection.cut =
        rules.contains(Rule.CUT) && indexed && collection.treatment == Treatment.SHARED;
    collection.fixedLength =
        rules.contains(Rule.CONSTANT)
            && collection.kind() == Variable.Kind.LIST
            && !collection.hasUse(
                use -> use.mode() == Use.Mode.RESIZE || use.mode() == Use.Mode.APPEND);

    Member field = escapes.confinement(collection);
    if (rules.contains(Rule.JOIN)
        && field != null
        && escapes.isSettled(field)
        && !collection.solitary) {
      collection.owner = variables.field(field).owner;
    }
  }
}
