package vtmc.compiler.partition;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Global;
import vtmc.compiler.program.Program;

/**
 * A program's tasks, variables and objects. It speaks only of what tasks do: top-level code runs
 * while no task does, and may touch anything directly. Making one takes as deep a stack as
 * compiling does.
 */
public final class Partition {
  private final Tasks tasks;
  private final Homes homes;
  private final Aliases aliases;
  private final Variables variables;
  private final List<Group> groups;

  public Partition(Program program) {
    this(program, EnumSet.allOf(Rule.class));
  }

  public Partition(Program program, Set<Rule> rules) {
    tasks = new Tasks(program);
    homes = new Homes(program, tasks);
    aliases = new Aliases(program);
    variables = new Variables(program, aliases.origins());
    Survey survey = new Survey(variables, aliases, homes);
    program.functions().stream().filter(tasks::canRun).forEach(survey::add);
    Escapes escapes = new Escapes(program, variables, aliases);
    Verdicts.give(rules, variables, escapes, survey.elementWrites);
    groups = List.copyOf(Groups.form(rules, tasks, variables, escapes));
  }

  public Tasks tasks() {
    return tasks;
  }

  public List<Variable> variables() {
    return variables.all();
  }

  public List<Group> groups() {
    return groups;
  }

  public Variable of(Global global) {
    return variables.global(global);
  }

  /** An entity's fields, and if any is late then a hidden int that says how many are set. */
  public List<Variable> fields(EntityType type) {
    return List.copyOf(variables.fields(type));
  }

  /** The variable of the collections that this very expression makes, if it makes any. */
  public @Nullable Variable madeBy(Expr expression) {
    return variables.madeBy(expression);
  }

  /** The variables of all collections that an expression can give. */
  public List<Variable> collections(Expr expression) {
    return variables.collections(aliases.of(expression));
  }

  /** Whether, when a task runs this code, the entity is sure to be that task's own. */
  public boolean isOwn(Function function, Expr entity) {
    return tasks.canRun(function) && homes.isOwn(function, entity);
  }
}
