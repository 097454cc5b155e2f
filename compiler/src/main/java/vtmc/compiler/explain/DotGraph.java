package vtmc.compiler.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import vtmc.compiler.partition.Treatment;
import vtmc.compiler.program.Function;

/**
 * An explanation in the DOT language of Graphviz. Tasks are ellipses and state is boxes. An arrow
 * shows the way that values go: from a writer, to a reader, or both.
 */
public final class DotGraph {
  /** The characters after which a line of a label is broken at the next space. */
  private static final int LABEL_WIDTH = 36;

  private final StringBuilder text = new StringBuilder();
  private final Map<Function, String> taskNodes = new HashMap<>();

  private DotGraph() {}

  public static String of(Explanation explanation) {
    DotGraph graph = new DotGraph();
    graph.text.append("digraph partition {\n  rankdir=LR\n  node [fontname=\"sans-serif\"]\n");
    explanation.tasks().forEach(graph::task);
    for (ObjectKind bundle : explanation.bundles()) {
      String heading = "object " + bundle.number() + ": " + bundle.count();
      graph.state("object" + bundle.number(), List.of(heading), bundle.subjects());
    }
    int number = 0;
    for (ExplainedVariable subject : explanation.unversioned()) {
      number++;
      graph.state("plain" + number, List.of(), List.of(subject));
    }
    return graph.text.append("}\n").toString();
  }

  private void task(Function task) {
    String node = "task" + (taskNodes.size() + 1);
    taskNodes.put(task, node);
    text.append("  " + node + " [label=\"" + escape(Explanation.title(task)) + "\"]\n");
  }

  private void state(String node, List<String> heading, List<ExplainedVariable> subjects) {
    Treatment treatment = subjects.getFirst().treatment();
    List<String> label = new ArrayList<>(heading);
    Set<String> reasons = new LinkedHashSet<>();
    Set<Function> readers = new LinkedHashSet<>();
    Set<Function> writers = new LinkedHashSet<>();
    for (ExplainedVariable subject : subjects) {
      label.add("• " + subject.name());
      reasons.add(TextListing.word(treatment) + ": " + subject.reasons().getFirst());
      readers.addAll(subject.readers.keySet());
      writers.addAll(subject.writers.keySet());
    }
    reasons.forEach(reason -> label.addAll(wrap(reason)));
    text.append("  " + node + " [shape=box, style=filled, fillcolor=\"" + colour(treatment));
    text.append("\", label=\"");
    label.forEach(line -> text.append(escape(line)).append("\\l"));
    text.append("\"]\n");
    String style = treatment == Treatment.DEFERRED ? ", style=dashed" : "";
    writers.forEach(
        task -> arrow(task, node, (readers.contains(task) ? "both" : "forward") + style));
    readers.removeAll(writers);
    readers.forEach(task -> arrow(task, node, "back"));
  }

  private void arrow(Function task, String node, String direction) {
    if (taskNodes.containsKey(task)) {
      text.append("  " + taskNodes.get(task) + " -> " + node + " [dir=" + direction + "]\n");
    }
  }

  private static String colour(Treatment treatment) {
    return switch (treatment) {
      case SHARED -> "#f6c6b8";
      case PRIVATE -> "#c9e7cb";
      case DEFERRED -> "#cfe0f5";
      case CONSTANT, LOCAL -> "#eeeeee";
    };
  }

  private static List<String> wrap(String sentence) {
    List<String> lines = new ArrayList<>();
    int from = 0;
    for (int space = sentence.indexOf(' ', LABEL_WIDTH);
        space >= 0;
        space = sentence.indexOf(' ', from + LABEL_WIDTH)) {
      lines.add(sentence.substring(from, space));
      from = space + 1;
    }
    lines.add(sentence.substring(from));
    return lines;
  }

  private static String escape(String text) {
    return text.replace("\\", "\\\\").replace("\"", "\\\"");
  }
}
