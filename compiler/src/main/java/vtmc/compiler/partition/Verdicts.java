package vtmc.compiler.partition;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives each variable its treatment: the first of the rules that fits. */
final class Verdicts {
  private final Set<Rule> rules;
  private final Variables variables;
  private final Escapes escapes;

  private Verdicts(Set<Rule> rules, Variables variables, Escapes escapes) {
    this.rules = rules;
    this.variables = variables;
    this.escapes = escapes;
  }

  /** Decides for all variables, given the collections that each write to an element can reach. */
  static void give(
      Set<Rule> rules, Variables variables, Escapes escapes, List<List<Variable>> elementWrites) {
    Verdicts verdicts = new Verdicts(rules, variables, escapes);
    variables.all().forEach(verdicts::judge);
    while (verdicts.stopDeferringMixed(elementWrites)) {}
    Set<Variable> indexed = new HashSet<>();
    elementWrites.forEach(indexed::addAll);
    for (Variable variable : variables.all()) {
      if (variable.isCollection() && variable.treatment.isVersioned()) {
        verdicts.shape(variable, indexed.contains(variable));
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
    } else if (rules.contains(Rule.DEFER) && !variable.hasUse(Verdicts::needsValue)) {
      rule(variable, Treatment.DEFERRED, "tasks add to it or set it, and none reads it");
    } else {
      rule(variable, Treatment.SHARED, whyShared(variable));
    }
  }

  private static void rule(Variable variable, Treatment treatment, String reason) {
    variable.treatment = treatment;
    variable.reason = reason;
  }

  private static boolean needsValue(Use use) {
    return use.mode() != Use.Mode.STORE && use.mode() != Use.Mode.MEASURE;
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
    if (field == null) {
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
            && !collection.hasUse(use -> use.mode() == Use.Mode.RESIZE);
    Member field = escapes.confinement(collection);
    if (rules.contains(Rule.JOIN) && field != null && escapes.isSettled(field)) {
      collection.owner = variables.field(field).owner;
    }
  }
}
