package vtmc.vm.interpreter.runtime;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.partition.Partition;
import vtmc.compiler.partition.StateVariable;
import vtmc.compiler.partition.Treatment;
import vtmc.compiler.partition.VariableGroup;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Global;
import vtmc.compiler.program.Program;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Type;
import vtmc.vm.interpreter.values.CollectionLayout;
import vtmc.vm.interpreter.values.FieldGroups;
import vtmc.vm.interpreter.values.PartLocation;
import vtmc.vm.interpreter.values.Population;
import vtmc.vm.interpreter.values.SlotLayout;
import vtmc.vm.memory.VersionedObject;

/** Where code finds its variables, as a partition groups them, under any engine. */
public final class VariableStorage {
  private final Partition partition;
  private final boolean shared;

  /** Whether all speculation goes through owned memory. */
  private final boolean owned;

  /** For each group by itself, and for all those of an entity that is one part. */
  private final Map<List<VariableGroup>, LongAdder> rollbacks = new LinkedHashMap<>();

  private final Map<Function, LongAdder> handleRollbacks = new LinkedHashMap<>();
  private final Map<EntityType, List<VariableGroup>> groupsOfType = new LinkedHashMap<>();
  private final Map<VariableGroup, List<Global>> globalsOfGroup = new HashMap<>();
  private final Map<Global, GlobalCell> globals = new HashMap<>();
  private final Map<RecordType, SlotLayout> layouts = new HashMap<>();
  private final Map<EntityType, Population> populations = new HashMap<>();

  /** For one simulation, which may be timed by a model of a machine. */
  public VariableStorage(Program program, Partition partition, boolean timed) {
    this(program, partition, false, timed);
  }

  /** For any number of simulations, at the same time too. Its counts of rollbacks mean nothing. */
  public static VariableStorage shared(Program program, Partition partition, boolean timed) {
    return new VariableStorage(program, partition, true, timed);
  }

  private VariableStorage(Program program, Partition partition, boolean shared, boolean timed) {
    owned = !timed && program.constructs().isEmpty();
    this.partition = partition;
    this.shared = shared;
    for (VariableGroup group : partition.groups()) {
      rollbacks.put(List.of(group), new LongAdder());
      EntityType owner = group.owner();
      if (owner != null) {
        groupsOfType.computeIfAbsent(owner, _ -> new ArrayList<>()).add(group);
      }
    }
    for (List<VariableGroup> groups : groupsOfType.values()) {
      // A private part needs no lock, even if the rest of its entity has to be shared.
      if (owned
          && groups.stream()
              .allMatch(group -> group.isPrivate() == groups.getFirst().isPrivate())) {
        rollbacks.putIfAbsent(groups, new LongAdder());
      }
    }
    for (Global global : program.globals()) {
      VariableGroup group = global.mutable() ? partition.of(global).group() : null;
      if (group != null) {
        globalsOfGroup.computeIfAbsent(group, _ -> new ArrayList<>()).add(global);
      }
    }
  }

  /** A variable that is not versioned gets a holder of its own, which no memory ever sees. */
  private void house(Global global) {
    VariableGroup group = global.mutable() ? partition.of(global).group() : null;
    List<Global> variables =
        group == null ? List.of(global) : requireNonNull(globalsOfGroup.get(group));
    SlotLayout layout = new SlotLayout(variables.stream().map(Global::type).toList());
    GlobalCell.Housing housing =
        new GlobalCell.Housing(variables.getFirst().id(), layout, counter(group));
    for (int i = 0; i < variables.size(); i++) {
      globals.put(
          variables.get(i), new GlobalCell(variables.get(i), housing, layout.slot(i), !shared));
    }
  }

  public Partition partition() {
    return partition;
  }

  public synchronized GlobalCell cell(Global global) {
    if (!globals.containsKey(global)) {
      house(global);
    }
    return requireNonNull(globals.get(global));
  }

  public SlotLayout layout(RecordType type) {
    return layouts.computeIfAbsent(type, SlotLayout::of);
  }

  public Population population(EntityType type) {
    return populations.computeIfAbsent(
        type, _ -> new Population(type, divide(type), !partition.isNone()));
  }

  private FieldGroups divide(EntityType type) {
    List<StateVariable> fields = partition.fields(type);
    List<Type> types = new ArrayList<>(type.fields().stream().map(Field::type).toList());
    if (fields.size() > types.size()) {
      types.add(Type.Basic.INT);
    }
    return new FieldGroups(
        types,
        fields.stream().mapToInt(field -> number(field, FieldGroups.NONE)).toArray(),
        fields.stream().mapToInt(field -> field.uses().size()).toArray(),
        groupsOfType.getOrDefault(type, List.of()).stream()
            .map(group -> new FieldGroups.Group(group.isPrivate(), counter(group)))
            .toList(),
        rollbacks.get(groupsOfType.getOrDefault(type, List.of())));
  }

  /** The plan of the collections that this very expression makes, or null if it makes none. */
  public @Nullable CollectionLayout plan(Expr expression) {
    StateVariable collection = partition.madeBy(expression);
    if (collection == null) {
      return null;
    }
    return new CollectionLayout(
        collection.treatment().isVersioned(),
        collection.treatment() == Treatment.PRIVATE,
        collection.isCut(),
        owned,
        collection.hasFixedLength(),
        number(collection, CollectionLayout.ALONE),
        counter(collection.group()),
        collection.isFine(),
        null);
  }

  /** The number of a variable's part among those of its entity. */
  private int number(StateVariable variable, int otherwise) {
    VariableGroup group = variable.group();
    return group != null && group.owner() != null
        ? requireNonNull(groupsOfType.get(group.owner())).indexOf(group)
        : otherwise;
  }

  private LongAdder counter(@Nullable VariableGroup group) {
    return group == null ? new LongAdder() : requireNonNull(rollbacks.get(List.of(group)));
  }

  /** The groups of the program's variables that a part holds. Any thread may ask. */
  public List<VariableGroup> groupsOf(VersionedObject part) {
    PartLocation place = PartLocation.of(part);
    LongAdder counter =
        part instanceof GlobalCell.Holder holder
            ? holder.rollbacks()
            : place == null ? null : place.rollbacks();
    return rollbacks.entrySet().stream()
        .filter(entry -> entry.getValue() == counter)
        .map(Map.Entry::getKey)
        .findAny()
        .orElse(List.of());
  }

  /** Counts the conflicts on the handles of an event, or on the processes of one name. */
  public LongAdder counter(Function task) {
    return handleRollbacks.computeIfAbsent(task, _ -> new LongAdder());
  }

  /** How many executions the conflicts on each group have doomed, where that is any. */
  public Map<List<VariableGroup>, Long> rollbacksByGroup() {
    return sums(rollbacks);
  }

  /** The same for each {@link #counter(Function)}. */
  public Map<Function, Long> rollbacksByHandle() {
    return sums(handleRollbacks);
  }

  private static <K> Map<K, Long> sums(Map<K, LongAdder> counters) {
    Map<K, Long> counts = new LinkedHashMap<>();
    counters.forEach((key, counter) -> counts.put(key, counter.sum()));
    counts.values().removeIf(count -> count == 0);
    return counts;
  }
}
