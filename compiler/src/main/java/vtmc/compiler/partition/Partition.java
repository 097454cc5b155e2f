package vtmc.compiler.partition;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Global;
import vtmc.compiler.program.ParallelConstruct;
import vtmc.compiler.program.Program;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.source.Source;
import vtmc.compiler.source.Span;

/**
 * A program's tasks, variables and objects. It speaks only of what tasks do: top-level code runs
 * while no task does, and may touch anything directly. Making one takes as deep a stack as
 * compiling does.
 *
 * <p>Events never run beside a tree, nor one outermost tree beside another. So each has a partition
 * of its own, in which less is versioned, and that says how its code reaches a variable. Where a
 * variable lies cannot change, so the partition of the whole program says that.
 */
public final class Partition {
  private final Program program;
  private final Set<PartitionRule> rules;
  private final TaskSet tasks;
  private final OwnEntities homes;
  private final PointsTo pointsTo;
  private final VariableTable variables;
  private final EscapeAnalysis escapes;
  private final List<VariableGroup> groups;
  private final @Nullable Partition ofEvents;

  public Partition(Program program) {
    this(program, EnumSet.allOf(PartitionRule.class));
  }

  /**
   * One that says nothing of any code, for a program that is still growing or that never
   * speculates: every variable is shared and in no group, and no write is deferred.
   */
  public static Partition none(Source source) {
    Span start = new Span(source, 0, 0);
    Function main =
        new Function("main", Function.Kind.MAIN, null, List.of(), Type.Basic.VOID, start);
    main.define(new Stmt.Block(List.of()));
    return new Partition(
        new Program(
            source, List.of(), main, List.of(), List.of(), List.of(), List.of(), List.of(),
            List.of(), List.of()));
  }

  /** Partitions the whole program. */
  public Partition(Program program, Set<PartitionRule> rules) {
    this(program, rules, new PointsTo(program), true, program.constructs());
  }

  private Partition(
      Program program,
      Set<PartitionRule> rules,
      PointsTo pointsTo,
      boolean events,
      List<ParallelConstruct> trees) {
    this.program = program;
    this.rules = rules;
    this.pointsTo = pointsTo;
    tasks = new TaskSet(program, events, trees.stream().map(ParallelConstruct::body).toList());
    homes = new OwnEntities(program, tasks);
    variables = new VariableTable(program, pointsTo.origins());
    UseCollector collector =
        new UseCollector(
            variables, pointsTo, homes::isOwn, !events, (variable, use) -> variable.uses.add(use));
    program.functions().stream()
        .filter(tasks::canRun)
        .forEach(function -> collector.add(function, function.body()));
    escapes = new EscapeAnalysis(program, variables, pointsTo);
    Classifier classifier =
        new Classifier(
            rules,
            variables,
            escapes,
            events ? _ -> false : new Reductions(program, tasks)::areAwaited);
    classifier.judge(collector);
    ofEvents =
        events && !trees.isEmpty()
            ? new Partition(program, rules, pointsTo, true, List.of())
            : null;
    if (ofEvents != null) {
      classifier.versionAllThatIsIn(ofEvents.variables());
    }
    setApart(variables, tasks, ofEvents);
    classifier.shape(collector);
    groups = List.copyOf(VariableGrouping.form(rules, tasks, variables, escapes));
  }

  /**
   * What one partition versions and another writes directly must not share an object: the machine
   * would write its stale copy back. Neighbouring elements go to different tasks of a tree, so
   * those must not share one either.
   */
  private static void setApart(
      VariableTable variables, TaskSet tasks, @Nullable Partition ofEvents) {
    List<StateVariable> all = variables.all();
    List<StateVariable> forEvents = ofEvents == null ? all : ofEvents.variables();
    for (int i = 0; i < all.size(); i++) {
      StateVariable variable = all.get(i);
      variable.solitary =
          variable.hasUse(use -> tasks.isInTree(use.function()))
              || variable.treatment != forEvents.get(i).treatment;
      variable.writtenInTree =
          variable.hasUse(use -> use.mode().writes() && tasks.isInTree(use.function()));
    }
  }

  /** Of the whole program's partition: the one for its events and processes. */
  public Partition ofEvents() {
    return ofEvents == null ? this : ofEvents;
  }

  /** The partition for a construct that is outermost, and all that it forks. */
  public Partition of(ParallelConstruct outermost) {
    Partition tree = new Partition(program, rules, pointsTo, false, List.of(outermost));
    assert versionsAllOf(tree) : "a tree needs versions of a variable that has none";
    return tree;
  }

  private boolean versionsAllOf(Partition part) {
    List<StateVariable> own = variables();
    List<StateVariable> its = part.variables();
    return IntStream.range(0, own.size())
        .allMatch(i -> own.get(i).treatment.isVersioned() || !its.get(i).treatment.isVersioned());
  }

  public Program program() {
    return program;
  }

  /**
   * Of a tree's partition: whether its pieces can use state that is versioned or deferred over and
   * over, in a loop or a recursion of their own. If not, a long piece takes no longer as a task.
   */
  public boolean isBusyWithState() {
    return new MemoryTraffic(program, tasks, new Footprints(pointsTo, variables, escapes))
        .isHeavy();
  }

  public TaskSet tasks() {
    return tasks;
  }

  public List<StateVariable> variables() {
    return variables.all();
  }

  public List<VariableGroup> groups() {
    return groups;
  }

  public StateVariable of(Global global) {
    return isNone() ? variables.describe(global) : variables.global(global);
  }

  /** An entity's fields, and if any is late then a hidden int that says how many are set. */
  public List<StateVariable> fields(EntityType type) {
    return List.copyOf(variables.fields(type));
  }

  /** The variable of the collections that this very expression makes, if it makes any. */
  public @Nullable StateVariable madeBy(Expr expression) {
    return variables.madeBy(expression);
  }

  /** The variables of all collections that an expression can give. */
  public List<StateVariable> collections(Expr expression) {
    return isNone() ? List.of() : variables.collections(pointsTo.of(expression));
  }

  /** Whether it is a {@link #none}. */
  public boolean isNone() {
    return program.functions().isEmpty();
  }

  /** Whether, when a task runs this code, the entity is sure to be that task's own. */
  public boolean isOwn(Function function, Expr entity) {
    return tasks.canRun(function) && homes.isOwn(function, entity);
  }
}
