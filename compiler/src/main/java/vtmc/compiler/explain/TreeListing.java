package vtmc.compiler.explain;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import vtmc.compiler.program.LoopChoice;
import vtmc.compiler.program.ParallelConstruct;
import vtmc.compiler.program.Stmt;

/**
 * The parts of a listing that are about parallel statements. Each is empty if it has nothing to
 * say.
 */
final class TreeListing {
  private TreeListing() {}

  static String trees(List<Explanation.Tree> trees) {
    return section(
        "PARALLEL CODE",
        trees.stream()
            .sorted(
                Comparator.comparing(
                        (Explanation.Tree tree) -> SourceLine.of(tree.construct().span()))
                    .thenComparing(tree -> tree.construct().origin()))
            .map(TreeListing::tree));
  }

  static String choices(List<LoopChoice> choices) {
    return section(
        "LOOPS",
        choices.stream()
            .map(
                choice ->
                    SourceLine.of(choice.loop())
                        + (choice.taken() ? " is parallel" : " stays plain")
                        + "\n  because "
                        + choice.reason()
                        + "\n"));
  }

  static String offers(List<LoopChoice> choices) {
    return section(
        "LOOPS THAT --parallelize WOULD PICK",
        choices.stream()
            .filter(LoopChoice::taken)
            .map(choice -> SourceLine.of(choice.loop()) + "\n  because " + choice.reason() + "\n"));
  }

  private static String section(String title, Stream<String> entries) {
    String text = entries.map(entry -> "\n" + entry).collect(joining());
    return text.isEmpty() ? "" : title + "\n" + text;
  }

  private static String tree(Explanation.Tree tree) {
    ParallelConstruct construct = tree.construct();
    String place = " (" + SourceLine.of(construct.span()) + ")";
    if (construct.origin() == Stmt.Parallel.Origin.FOLLOWED) {
      return "the code after the parallel statement"
          + place
          + "\n  can run beside it, since neither writes what the other uses\n";
    }
    Set<String> lines = new LinkedHashSet<>();
    lines.add(
        switch (construct.form()) {
          case FOR -> "its turns are a balanced tree of tasks";
          case WHILE -> "its turns start in batches, and those past its end are cancelled";
          case BLOCK -> "each statement is a task";
          case IF -> "its condition and its branches are tasks";
        });
    construct
        .counters()
        .forEach(name -> lines.add(name + " is a counter, so each task works out its value"));
    Explanation state = tree.state();
    Stream.concat(
            state.bundles().stream().flatMap(bundle -> bundle.subjects().stream()),
            state.unversioned().stream())
        // The cell of a result is the compiler's own, and its name is in brackets.
        .filter(
            subject ->
                !subject.name().startsWith("(") && !construct.counters().contains(subject.name()))
        .forEach(
            subject ->
                lines.add(
                    subject.name()
                        + " is "
                        + TextListing.word(subject.treatment())
                        + ", because "
                        + String.join("; ", subject.reasons())));
    Set<SourceLine> stalls = state.stalls(construct.body());
    if (!stalls.isEmpty()) {
      lines.add(
          "it waits for all earlier tasks, to read or name a statistic, at "
              + SourceLine.list(stalls));
    }
    return construct.body().name() + place + "\n" + String.join("\n", lines).indent(2);
  }
}
