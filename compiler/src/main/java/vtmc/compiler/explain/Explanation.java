package vtmc.compiler.explain;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.partition.Partition;
import vtmc.compiler.partition.StateVariable;
import vtmc.compiler.partition.TaskSet;
import vtmc.compiler.partition.Treatment;
import vtmc.compiler.partition.VariableGroup;
import vtmc.compiler.partition.VariableUse;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.LoopChoice;
import vtmc.compiler.program.ParallelConstruct;
import vtmc.compiler.source.Span;

/** A program's tasks, its objects, and the state that needs none. */
public final class Explanation {
  private final TaskSet tasks;
  private final Map<Function, List<TaskSet.Entry>> entries = new HashMap<>();
  private final List<ObjectKind> bundles = new ArrayList<>();
  private final Map<VariableGroup, ObjectKind> ofGroup = new HashMap<>();
  private final Map<String, ObjectKind> ofLibraryType = new HashMap<>();
  private final List<ExplainedVariable> unversioned = new ArrayList<>();
  private final Map<Function, Set<SourceLine>> stalls = new LinkedHashMap<>();

  /** What a parallel statement would be as the outermost one. */
  record Tree(ParallelConstruct construct, Explanation state) {}

  private final List<Tree> trees = new ArrayList<>();
  private final List<LoopChoice> choices;

  /** Explains a whole program: its events, and apart from them each parallel statement. */
  public static Explanation ofWhole(Partition whole) {
    Explanation explanation = new Explanation(whole.ofEvents(), true);
    Set<List<Object>> seen = new HashSet<>();
    // The first construct of a statement is that of its function as it was written.
    for (ParallelConstruct construct : whole.program().constructs()) {
      if (seen.add(List.of(construct.span(), construct.origin(), construct.form()))) {
        explanation.trees.add(new Tree(construct, new Explanation(whole.of(construct))));
      }
    }
    return explanation;
  }

  /** It takes as deep a stack as the partition did. */
  public Explanation(Partition partition) {
    this(partition, false);
  }

  private Explanation(Partition partition, boolean countersAreTotals) {
    tasks = partition.tasks();
    choices = partition.program().choices();
    partition.groups().forEach(this::add);
    for (StateVariable variable : partition.variables()) {
      boolean chosen = variable.isMutable() && !variable.uses().isEmpty();
      if (chosen && variable.group() == null && !isInLibrary(variable)) {
        unversioned.add(subject(variable));
      }
    }
    for (VariableUse stall : StatisticReads.of(partition, countersAreTotals)) {
      locate(stall, (task, line) -> stalls.computeIfAbsent(task, _ -> new TreeSet<>()).add(line));
    }
  }

  /** The program's own events and processes. */
  List<Function> tasks() {
    return tasks.all().stream().filter(task -> !task.span().source().library()).toList();
  }

  List<Tree> trees() {
    return trees;
  }

  List<LoopChoice> choices() {
    return choices;
  }

  List<ObjectKind> bundles() {
    return bundles;
  }

  List<ExplainedVariable> unversioned() {
    return unversioned;
  }

  /** Where a task has to wait until all earlier ones have committed. */
  public Set<SourceLine> stalls(Function task) {
    return stalls.getOrDefault(task, new TreeSet<>());
  }

  public ObjectKind of(VariableGroup group) {
    return requireNonNull(ofGroup.get(group));
  }

  /** As {@code event Node.arrive}. */
  public static String title(Function task) {
    return task.kind().name().toLowerCase(Locale.ROOT) + " " + task.name();
  }

  private void add(VariableGroup group) {
    List<StateVariable> members = group.members();
    if (members.stream().allMatch(Explanation::isInLibrary)) {
      ObjectKind bundle = ofLibraryType.computeIfAbsent(libraryTypes(members), this::libraryBundle);
      members.forEach(member -> noteUses(member, bundle.subjects().getFirst()));
      ofGroup.put(group, bundle);
      return;
    }
    EntityType owner = group.owner();
    String count =
        owner != null
            ? "one in each " + owner
            : members.getFirst().isCollection() ? "one for each that is made" : "just one";
    String reason = members.size() > 1 ? group.reason() : "";
    ofGroup.put(group, bundle(count, reason, members.stream().map(this::subject).toList()));
  }

  private ObjectKind libraryBundle(String types) {
    List<String> reasons = List.of("any task that has one can change it");
    ExplainedVariable state =
        new ExplainedVariable("state of " + types, null, Treatment.SHARED, reasons);
    return bundle("several in each " + types, "", List.of(state));
  }

  private ObjectKind bundle(String count, String reason, List<ExplainedVariable> subjects) {
    bundles.add(new ObjectKind(bundles.size() + 1, count, reason, subjects));
    return bundles.getLast();
  }

  /** The types through whose methods the program reaches these variables. */
  private String libraryTypes(List<StateVariable> variables) {
    Set<String> names = new TreeSet<>();
    for (StateVariable variable : variables) {
      for (VariableUse use : variable.uses()) {
        for (TaskSet.Entry entry : entries(use.function())) {
          names.add(entry.call().function().name().replaceFirst("\\..*", ""));
        }
      }
    }
    return names.isEmpty() ? "library entity" : names.stream().collect(joining(" or "));
  }

  private static boolean isInLibrary(StateVariable variable) {
    return variable.span().source().library();
  }

  private ExplainedVariable subject(StateVariable variable) {
    List<String> reasons = new ArrayList<>(List.of(variable.reason()));
    VariableGroup group = variable.group();
    if (variable.isCollection() && group != null && group.owner() != null) {
      reasons.add("it never leaves its entity, so it joins it");
    }
    if (variable.isFine()) {
      reasons.add("elements are written one by one, so each is an object");
    } else if (variable.isCut()) {
      reasons.add("elements are written one by one, so a large one is cut into many objects");
    }
    if (variable.hasFixedLength()) {
      reasons.add("no task changes its length");
    }
    @Nullable SourceLine declared = isInLibrary(variable) ? null : SourceLine.of(variable.span());
    ExplainedVariable subject =
        new ExplainedVariable(name(variable), declared, variable.treatment(), reasons);
    noteUses(variable, subject);
    return subject;
  }

  /** A collection says its kind, since a variable of the same name may refer to it. */
  private static String name(StateVariable variable) {
    return variable.isCollection() && variable.isNamed()
        ? variable.kind().name().toLowerCase(Locale.ROOT) + " " + variable.name()
        : variable.name();
  }

  private void noteUses(StateVariable variable, ExplainedVariable subject) {
    for (VariableUse use : variable.uses()) {
      locate(use, (task, line) -> subject.note(task, use.mode().writes(), line));
    }
  }

  private interface Sighting {
    void note(Function task, SourceLine line);
  }

  /** Finds the program's own tasks and lines behind a use. */
  private void locate(VariableUse use, Sighting sighting) {
    if (!use.span().source().library()) {
      locate(use.function(), use.span(), sighting);
      return;
    }
    entries(use.function()).forEach(entry -> locate(entry.caller(), entry.call().span(), sighting));
  }

  private void locate(Function function, Span span, Sighting sighting) {
    SourceLine line = SourceLine.of(span);
    tasks.running(function).forEach(task -> sighting.note(task, line));
  }

  private List<TaskSet.Entry> entries(Function library) {
    return entries.computeIfAbsent(library, tasks::entries);
  }
}
