package vtmc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.CaseLabelTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.DefaultCaseLabelTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.PatternCaseLabelTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/**
 * An analysis that skips a new kind of expression or statement can call a variable constant though
 * it is written, and parallel results are then wrong with no error. So a switch over checked code
 * lists its cases, and javac points at each one that lacks the new kind.
 */
class ExhaustiveSwitchesTest {
  private static final List<String> SOURCES =
      List.of(
          "../compiler/src/main/java",
          "../vm/src/main/java/vtmc/vm/interpreter/bytecode",
          "../vm/src/main/java/vtmc/vm/interpreter/nodes",
          "../vm/src/main/java/vtmc/vm/interpreter/session",
          "../vm/src/main/java/vtmc/vm/interpreter/tree");

  /** A line for each switch whose last case is right for any kind that it does not know. */
  private static final List<String> ALLOWED =
      List.of(
          "AssignmentChecker.obstacle", // It cannot be assigned.
          "Conversions.retype", // It is not converted, which is a type error.
          "EscapeAnalysis.isNew", // Other code may know the collection.
          "ForkInserter.statement", // Rewriter copies it, and lists every kind.
          "InductionVariable.isSteady", // The loop has no counter.
          "InductionVariable.steppedBy", // The same.
          "Liveness.test", // Both outcomes count, and `before` lists every kind.
          "LowerBounds.leadOf", // There is no bound.
          "LowerBounds.of", // The same.
          "ParallelMarks.statement", // Rewriter copies it, and lists every kind.
          "PieceNumbering.<init>", // Any statement can run as a block of one piece.
          "PieceNumbering.formOf", // The same.
          "RemoteSchedules.outlet", // The target may be any entity.
          "FreshValues.isFresh", // Other code may know the collection.
          "TopLevelNames.methodsOf", // The type has no built-in methods.
          "VariableTable.collection", // Its cast fails.
          "WaitHoisting.undoable"); // It looks only for the shape of a comprehension.

  private static final Pattern KIND = Pattern.compile("(Expr|Stmt|Type)\\.");
  private static final Pattern ANY_KIND = Pattern.compile("(Expr|Stmt|Type|Object|var) ");

  @Test
  void switchesOverCheckedCodeListEveryKind() throws IOException {
    List<String> found = new ArrayList<>();
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, UTF_8)) {
      JavacTask task =
          (JavacTask)
              javac.getTask(
                  null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources()));
      for (CompilationUnitTree unit : task.parse()) {
        String file = Path.of(unit.getSourceFile().toUri()).getFileName().toString();
        new OpenSwitches(file.replace(".java", ""), found).scan(unit, "");
      }
    }
    assertEquals(
        String.join("\n", ALLOWED.stream().sorted().toList()),
        String.join("\n", found.stream().sorted().toList()),
        "List the cases in place of a `default`, or say in ALLOWED why it is safe");
  }

  private static List<Path> sources() throws IOException {
    List<Path> all = new ArrayList<>();
    for (String folder : SOURCES) {
      try (Stream<Path> files = Files.walk(Path.of(folder))) {
        files.filter(file -> file.toString().endsWith(".java")).forEach(all::add);
      }
    }
    return all;
  }

  /** Finds the switches over checked code that have a case for everything else. */
  private static final class OpenSwitches extends TreeScanner<Void, String> {
    private final String file;
    private final List<String> found;

    OpenSwitches(String file, List<String> found) {
      this.file = file;
      this.found = found;
    }

    @Override
    public Void visitMethod(MethodTree tree, String outer) {
      return super.visitMethod(tree, tree.getName().toString());
    }

    @Override
    public Void visitSwitch(SwitchTree tree, String method) {
      check(tree.getCases(), method);
      return super.visitSwitch(tree, method);
    }

    @Override
    public Void visitSwitchExpression(SwitchExpressionTree tree, String method) {
      check(tree.getCases(), method);
      return super.visitSwitchExpression(tree, method);
    }

    private void check(List<? extends CaseTree> cases, String method) {
      boolean overCode =
          cases.stream()
              .flatMap(each -> each.getLabels().stream())
              .anyMatch(label -> KIND.matcher(label.toString()).lookingAt());
      if (overCode && cases.getLast().getLabels().stream().anyMatch(OpenSwitches::takesTheRest)) {
        found.add(file + "." + method);
      }
    }

    private static boolean takesTheRest(CaseLabelTree label) {
      return label instanceof DefaultCaseLabelTree
          || (label instanceof PatternCaseLabelTree pattern
              && pattern.getPattern() instanceof BindingPatternTree binding
              && ANY_KIND.matcher(binding.toString()).lookingAt());
    }
  }
}
