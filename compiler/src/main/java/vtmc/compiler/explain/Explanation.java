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
import vtmc.compiler.partition.Group;
import vtmc.compiler.partition.Partition;
import vtmc.compiler.partition.Tasks;
import vtmc.compiler.partition.Treatment;
import vtmc.compiler.partition.Use;
import vtmc.compiler.partition.Variable;
import vtmc.compiler.program.Choice;
import vtmc.compiler.program.Construct;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Function;
import vtmc.compiler.source.Span;

/** A program's tasks, its objects, and the state that needs none. */
public final class Explanation {
  private final Tasks tasks;
  private final Map<Function, List<Tasks.Entry>> entries = new HashMap<>();
  private final List<Bundle> bundles = new ArrayList<>();
  private final Map<Group, Bundle> ofGroup = new HashMap<>();
  private final Map<String, Bundle> ofLibraryType = new HashMap<>();
  private final List<Subject> unversioned = new ArrayList<>();
  private final Map<Function, Set<Line>> stalls = new LinkedHashMap<>();

  /** What a parallel statement would be as the outermost one. */
  record Tree(Construct construct, Explanation state) {}

  private final List<Tree> trees = new ArrayList<>();
  private final List<Choice> choices;

  /** Explains a whole program: its events, and apart from them each parallel statement. */
  public static Explanation ofWhole(Partition whole) {
    Explanation explanation = new Explanation(whole.ofEvents());
    Set<List<Object>> seen = new HashSet<>();
    // The first construct of a statement is that of its function as it was written.
    for (Construct construct : whole.program().constructs()) {
      if (seen.add(List.of(construct.span(), construct.origin(), construct.form()))) {
        explanation.trees.add(new Tree(construct, new Explanation(whole.of(construct))));
      }
    }
    return explanation;
  }

  /** It takes as deep a stack as the partition did. */
  public Explanation(Partition partition) {
    tasks = partition.tasks();
    choices = partition.program().choices();
    partition.groups().forEach(this::add);
    for (Variable variable : partition.variables()) {
      boolean chosen = variable.isMutable() && !variable.uses().isEmpty();
      if (chosen && variable.group() == null && !isInLibrary(variable)) {
        unversioned.add(subject(variable));
      }
    }
    for (Use stall : Stalls.of(partition)) {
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

  List<Choice> choices() {
    return choices;
  }

  List<Bundle> bundles() {
    return bundles;
  }

  List<Subject> unversioned() {
    return unversioned;
  }

  /** Where a task has to wait until all earlier ones have committed. */
  Set<Line> stalls(Function task) {
    return stalls.getOrDefault(task, new TreeSet<>());
  }

  public Bundle of(Group group) {
    return requireNonNull(ofGroup.get(group));
  }

  /** As {@code event Node.arrive}. */
  public static String title(Function task) {
    return task.kind().name().toLowerCase(Locale.ROOT) + " " + task.name();
  }

  private void add(Group group) {
    List<Variable> members = group.members();
    if (members.stream().allMatch(Explanation::isInLibrary)) {
      Bundle bundle = ofLibraryType.computeIfAbsent(libraryTypes(members), this::libraryBundle);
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

  private Bundle libraryBundle(String types) {
    List<String> reasons = List.of("any task that has one can change it");
    Subject state = new Subject("state of " + types, null, Treatment.SHARED, reasons);
    return bundle("several in each " + types, "", List.of(state));
  }

  private Bundle bundle(String count, String reason, List<Subject> subjects) {
    bundles.add(new Bundle(bundles.size() + 1, count, reason, subjects));
    return bundles.getLast();
  }

  /** The types through whose methods the program reaches these variables. */
  private String libraryTypes(List<Variable> variables) {
    Set<String> names = new TreeSet<>();
    for (Variable variable : variables) {
      for (Use use : variable.uses()) {
        for (Tasks.Entry entry : entries(use.function())) {
          names.add(entry.call().function().name().replaceFirst("\\..*", ""));
        }
      }
    }
    return names.isEmpty() ? "library entity" : names.stream().collect(joining(" or "));
  }

  private static boolean isInLibrary(Variable variable) {
    return variable.span().source().library();
  }

  private Subject subject(Variable variable) {
    List<String> reasons = new ArrayList<>(List.of(variable.reason()));
    Group group = variable.group();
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
    @Nullable Line declared = isInLibrary(variable) ? null : Line.of(variable.span());
    Subject subject = new Subject(name(variable), declared, variable.treatment(), reasons);
    noteUses(variable, subject);
    return subject;
  }

  /** A collection says its kind, since a variable of the same name may refer to it. */
  private static String name(Variable variable) {
    return variable.isCollection() && variable.isNamed()
        ? variable.kind().name().toLowerCase(Locale.ROOT) + " " + variable.name()
        : variable.name();
  }

  private void noteUses(Variable variable, Subject subject) {
    for (Use use : variable.uses()) {
      locate(use, (task, line) -> subject.note(task, use.mode().writes(), line));
    }
  }

  private interface Sighting {
    void note(Function task, Line line);
  }

  /** Finds the program's own tasks and lines behind a use. */
  private void locate(Use use, Sighting sighting) {
    if (!use.span().source().library()) {
      locate(use.function(), use.span(), sighting);
      return;
    }
    entries(use.function()).forEach(entry -> locate(entry.caller(), entry.call().span(), sighting));
  }

  private void locate(Function function, Span span, Sighting sighting) {
    Line line = Line.of(span);
    tasks.running(function).forEach(task -> sighting.note(task, line));
  }

  private List<Tasks.Entry> entries(Function library) {
    return entries.computeIfAbsent(library, tasks::entries);
  }
}
