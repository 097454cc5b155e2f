package vtmc.compiler.explain;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import vtmc.compiler.partition.Treatment;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.LoopChoice;

/** An explanation as text. */
public final class TextListing {
  private final Explanation explanation;
  private final StringBuilder text = new StringBuilder();

  /** For each task, the names of the subjects that it uses, under what it does to them. */
  private final Map<Function, Map<String, Set<String>>> uses = new LinkedHashMap<>();

  private TextListing(Explanation explanation) {
    this.explanation = explanation;
  }

  /**
   * Writes it out.
   *
   * @param unused what the compiler would make of each loop, if it has not been asked to pick any
   */
  public static String of(Explanation explanation, List<LoopChoice> unused) {
    String events = explanation.tasks().isEmpty() ? "" : new TextListing(explanation).write();
    if (events.isEmpty() && explanation.trees().isEmpty()) {
      events =
          "The program schedules no event and starts no process, so it has no tasks or objects.\n";
    }
    return Stream.of(
            events,
            TreeListing.trees(explanation.trees()),
            TreeListing.choices(explanation.choices()),
            TreeListing.offers(unused))
        .filter(part -> !part.isEmpty())
        .collect(joining("\n"));
  }

  static String word(Treatment treatment) {
    return treatment.name().toLowerCase(Locale.ROOT);
  }

  private String write() {
    List<ExplainedVariable> subjects = new ArrayList<>();
    explanation.bundles().forEach(bundle -> subjects.addAll(bundle.subjects()));
    subjects.addAll(explanation.unversioned());
    subjects.forEach(subject -> noteDeed("reads", subject.readers, subject));
    for (ExplainedVariable subject : subjects) {
      boolean later = subject.treatment() == Treatment.DEFERRED;
      noteDeed(later ? "writes at commit" : "writes", subject.writers, subject);
    }
    line(0, "TASKS");
    explanation.tasks().forEach(this::task);
    if (!explanation.bundles().isEmpty()) {
      line(0, "\nOBJECTS");
      explanation.bundles().forEach(this::bundle);
    }
    if (!explanation.unversioned().isEmpty()) {
      line(0, "\nSTATE THAT NEEDS NO VERSIONS");
      for (ExplainedVariable subject : explanation.unversioned()) {
        text.append('\n');
        subject(0, subject);
      }
    }
    return text.toString();
  }

  private void noteDeed(
      String deed, Map<Function, Set<SourceLine>> users, ExplainedVariable subject) {
    for (Function task : users.keySet()) {
      uses.computeIfAbsent(task, _ -> new LinkedHashMap<>())
          .computeIfAbsent(deed, _ -> new LinkedHashSet<>())
          .add(subject.name());
    }
  }

  private void task(Function task) {
    line(0, "\n" + Explanation.title(task) + " (" + SourceLine.of(task.span()) + ")");
    Map<String, Set<String>> done = uses.getOrDefault(task, Map.of());
    done.forEach((deed, names) -> line(1, deed + ": " + String.join(", ", names)));
    if (done.isEmpty()) {
      line(1, "uses no state that can change");
    }
    Set<SourceLine> stalls = explanation.stalls(task);
    if (!stalls.isEmpty()) {
      line(
          1,
          "waits for all earlier tasks, to read or name a statistic, at "
              + SourceLine.list(stalls));
    }
  }

  private void bundle(ObjectKind bundle) {
    line(0, "\nobject " + bundle.number() + ": " + bundle.count());
    if (!bundle.reason().isEmpty()) {
      line(1, "these share it because " + bundle.reason());
    }
    bundle.subjects().forEach(subject -> subject(1, subject));
  }

  private void subject(int depth, ExplainedVariable subject) {
    String place = subject.declared() == null ? "" : " (" + subject.declared() + ")";
    List<String> reasons = subject.reasons();
    line(depth, subject.name() + place + " is " + word(subject.treatment()));
    line(depth + 1, "because " + reasons.getFirst());
    reasons.stream().skip(1).forEach(reason -> line(depth + 1, reason));
    users(depth + 1, "read", subject.readers);
    users(depth + 1, "written", subject.writers);
  }

  private void users(int depth, String deed, Map<Function, Set<SourceLine>> users) {
    users.forEach(
        (task, lines) ->
            line(depth, deed + " by " + task.name() + " at " + SourceLine.list(lines)));
  }

  private void line(int depth, String line) {
    text.repeat("  ", depth).append(line).append('\n');
  }
}
