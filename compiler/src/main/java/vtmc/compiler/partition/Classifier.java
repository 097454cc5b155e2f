package vtmc.compiler.partition;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.FieldKey;
import vtmc.compiler.program.Function;

/** Gives each variable its treatment: the first of the rules that fits. */
final class Classifier {
  private final Set<PartitionRule> rules;
  private final VariableTable variables;
  private final EscapeAnalysis escapes;

  private final Predicate<StateVariable> awaited;

  /**
   * Prepares to decide.
   *
   * @param awaited tells the variables that are better deferred although some task reads them
   */
  Classifier(
      Set<PartitionRule> rules,
      VariableTable variables,
      EscapeAnalysis escapes,
      Predicate<StateVariable> awaited) {
    this.rules = rules;
    this.variables = variables;
    this.escapes = escapes;
    this.awaited = awaited;
  }

  /** Gives all variables their treatments. */
  void judge(UseCollector collector) {
    variables.all().forEach(this::judge);
    List<List<StateVariable>> writes = new ArrayList<>(collector.elementWrites);
    writes.addAll(collector.pushes);
    while (stopDeferringMixed(writes)) {}
  }

  /**
   * Gives versions to the variables for which the events' own partition relies on them. There a
   * field may be private that is deferred here, because a tree sets it too.
   */
  void versionAllThatIsIn(List<StateVariable> forEvents) {
    List<StateVariable> all = variables.all();
    for (int i = 0; i < all.size(); i++) {
      if (forEvents.get(i).treatment.isVersioned() && !all.get(i).treatment.isVersioned()) {
        rule(all.get(i), Treatment.SHARED, "events and parallel code both write it");
      }
    }
  }

  /** Decides how the versioned collections are cut, and which join their entities. */
  void shape(UseCollector collector) {
    Set<StateVariable> indexed = new HashSet<>();
    collector.elementWrites.forEach(indexed::addAll);
    for (StateVariable variable : variables.all()) {
      if (variable.isCollection() && variable.treatment.isVersioned()) {
        shape(variable, indexed.contains(variable));
      }
    }
  }

  private void judge(StateVariable variable) {
    if (!variable.isMutable()) {
      rule(variable, Treatment.CONSTANT, "it is set once");
    } else if (rules.contains(PartitionRule.CONSTANT)
        && !variable.hasUse(use -> use.mode().writes())) {
      rule(variable, Treatment.CONSTANT, "no task writes it");
    } else if (rules.contains(PartitionRule.LOCAL)
        && variable.isCollection()
        && !escapes.leavesItsTask(variable)) {
      rule(variable, Treatment.LOCAL, "it never leaves the task that makes it");
    } else if (rules.contains(PartitionRule.PRIVATE) && isPrivate(variable)) {
      rule(variable, Treatment.PRIVATE, "only its entity's own tasks touch it");
    } else if (rules.contains(PartitionRule.DEFER) && isUnread(variable)) {
      rule(variable, Treatment.DEFERRED, "tasks add to it or set it, and none reads it");
    } else if (rules.contains(PartitionRule.DEFER) && awaited.test(variable)) {
      variable.awaited = true;
      rule(
          variable,
          Treatment.DEFERRED,
          "a loop adds to it or sets it, and only code after that loop reads it");
    } else {
      rule(variable, Treatment.SHARED, whyShared(variable));
    }
  }

  private static void rule(StateVariable variable, Treatment treatment, String reason) {
    variable.treatment = treatment;
    variable.reason = reason;
  }

  /** Any other use of a list reads the length that a push changes. */
  private static boolean isUnread(StateVariable variable) {
    return variable.hasUse(use -> use.mode() == VariableUse.Mode.APPEND)
        ? !variable.hasUse(use -> use.mode() != VariableUse.Mode.APPEND)
        : !variable.hasUse(use -> use.mode().needsValue());
  }

  private boolean isPrivate(StateVariable variable) {
    StateVariable field = field(variable);
    return field != null && !field.hasUse(use -> !use.own());
  }

  /** The field through which all code reaches the variable, if there is one. */
  private @Nullable StateVariable field(StateVariable variable) {
    if (variable.kind() == StateVariable.Kind.FIELD) {
      return variable;
    }
    FieldKey field = variable.isCollection() ? escapes.confinement(variable) : null;
    return field == null ? null : variables.field(field);
  }

  private String whyShared(StateVariable variable) {
    StateVariable field = field(variable);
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
  private boolean stopDeferringMixed(List<List<StateVariable>> elementWrites) {
    boolean changed = false;
    for (List<StateVariable> targets : elementWrites) {
      if (targets.stream().anyMatch(target -> target.treatment != Treatment.DEFERRED)) {
        for (StateVariable target : targets) {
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
  private void shape(StateVariable collection, boolean indexed) {
    collection.cut =
        rules.contains(PartitionRule.CUT) && indexed && collection.treatment == Treatment.SHARED;
    collection.fixedLength =
        rules.contains(PartitionRule.CONSTANT)
            && collection.kind() == StateVariable.Kind.LIST
            && !collection.hasUse(
                use ->
                    use.mode() == VariableUse.Mode.RESIZE || use.mode() == VariableUse.Mode.APPEND);

    FieldKey field = escapes.confinement(collection);
    if (rules.contains(PartitionRule.JOIN)
        && field != null
        && escapes.isSettled(field)
        && !collection.solitary) {
      collection.owner = variables.field(field).owner;
    }
  }
}
