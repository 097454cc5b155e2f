package vtmc.compiler.partition;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.FieldKey;

/**
 * Puts versioned variables into objects. Sharing an object saves versions, and may make tasks
 * conflict that have no variable in common.
 */
final class VariableGrouping {
  /** Variables with equal keys share an object. */
  private record Key(@Nullable EntityType owner, Treatment treatment, Object usage) {}

  private final boolean splits;
  private final TaskSet tasks;
  private final VariableTable variables;
  private final EscapeAnalysis escapes;

  /** For each type, disjoint sets of tasks, such that each private variable is used within one. */
  private final Map<EntityType, List<BitSet>> circles = new HashMap<>();

  private VariableGrouping(
      Set<PartitionRule> rules, TaskSet tasks, VariableTable variables, EscapeAnalysis escapes) {
    this.splits = rules.contains(PartitionRule.SPLIT);
    this.tasks = tasks;
    this.variables = variables;
    this.escapes = escapes;
  }

  static List<VariableGroup> form(
      Set<PartitionRule> rules, TaskSet tasks, VariableTable variables, EscapeAnalysis escapes) {
    VariableGrouping groups = new VariableGrouping(rules, tasks, variables, escapes);
    List<StateVariable> versioned =
        variables.all().stream().filter(variable -> variable.treatment.isVersioned()).toList();
    versioned.forEach(groups::widenCircle);
    List<VariableGroup> all = new ArrayList<>();
    Map<Key, VariableGroup> byKey = new HashMap<>();
    for (StateVariable variable : versioned) {
      Key key = new Key(variable.owner, variable.treatment, groups.usage(variable));
      VariableGroup group =
          byKey.computeIfAbsent(key, _ -> new VariableGroup(variable.owner, reason(variable)));
      if (group.members.isEmpty()) {
        all.add(group);
      }
      group.members.add(variable);
      variable.group = group;
    }
    return all;
  }

  private void widenCircle(StateVariable variable) {
    EntityType owner = variable.owner;
    if (variable.treatment == Treatment.PRIVATE && owner != null) {
      BitSet circle = users(variable.uses);
      List<BitSet> known = circles.computeIfAbsent(owner, _ -> new ArrayList<>());
      known.stream().filter(circle::intersects).toList().forEach(circle::or);
      known.removeIf(circle::intersects);
      known.add(circle);
    }
  }

  private Object usage(StateVariable variable) {
    EntityType owner = variable.owner;
    if (variable.solitary || (variable.isCollection() && owner == null)) {
      return variable;
    }
    if (!splits) {
      return "";
    }
    if (owner == null) {
      Set<Integer> blocks = new HashSet<>();
      writes(variable).forEach(use -> blocks.add(use.block()));
      return blocks;
    }
    if (variable.treatment == Treatment.PRIVATE) {
      BitSet users = users(variable.uses);
      return requireNonNull(circles.get(owner)).stream().filter(users::intersects).toList();
    }
    FieldKey holder = variable.isCollection() ? escapes.confinement(variable) : null;
    List<VariableUse> reaching = holder == null ? variable.uses : variables.field(holder).uses;
    BitSet strangers = users(reaching.stream().filter(use -> !use.own()).toList());
    return List.of(users(variable.uses), users(writes(variable)), strangers);
  }

  private static String reason(StateVariable variable) {
    if (variable.owner == null) {
      return variable.isCollection() ? "" : "the same blocks of code write them";
    }
    return variable.treatment == Treatment.PRIVATE
        ? "some task uses them together"
        : "the same tasks read and write them";
  }

  private static List<VariableUse> writes(StateVariable variable) {
    return variable.uses.stream().filter(use -> use.mode().writes()).toList();
  }

  private BitSet users(List<VariableUse> uses) {
    BitSet users = new BitSet();
    uses.forEach(use -> users.or(tasks.numbers(use.function())));
    return users;
  }
}
