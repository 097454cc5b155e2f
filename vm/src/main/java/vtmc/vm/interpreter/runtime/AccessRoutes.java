package vtmc.vm.interpreter.runtime;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.partition.Partition;
import vtmc.compiler.partition.StateVariable;
import vtmc.compiler.partition.Treatment;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Operator;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.values.ValueKind;

/**
 * How one function, in one form, reaches each piece of state. Where the partition shows that all
 * which an access can reach is not versioned, the access is <em>direct</em>: a plain load or store.
 * Both tiers ask here, so that they cannot disagree.
 *
 * @param unborn the entity whose first fields are being set, if any. Those are written directly, so
 *     none may be read through a memory: it would keep a copy that lacks the later ones.
 */
public record AccessRoutes(CodeForm form, Function function, @Nullable Expr unborn) {
  public AccessRoutes(CodeForm form, Function function) {
    this(form, function, null);
  }

  /** The routes inside the first value of a field. */
  public AccessRoutes initializing(Expr.Member field) {
    return field.field().late() ? this : new AccessRoutes(form, function, field.owner());
  }

  /** Of a global, a field or an element. */
  public boolean isDirect(Expr.Place place) {
    if (form.isDirect()) {
      return true;
    }
    if (place instanceof Expr.Member member
        && (member.owner().type() instanceof RecordType
            || (!member.field().late() && member.owner().equals(unborn)))) {
      return true;
    }
    return areUnversioned(variables(place));
  }

  /** A built-in that allocates, or looks into elements, stays under the running task's budget. */
  public boolean isDirect(Expr.BuiltinCall call) {
    Builtin builtin = call.builtin();
    if (form.isDirect() || !builtin.has(Builtin.Trait.FRUGAL)) {
      return form.isDirect();
    }
    // The tasks of a tree share the stream of top-level code, so there it is versioned too.
    if (builtin.draws()
        && (form.isTree() || !(call.arguments().getFirst() instanceof Expr.OwnStream))) {
      return false;
    }
    boolean measuresList =
        builtin.family() == Builtin.Family.LIST && builtin.effect() == Builtin.Effect.MEASURES;
    return measuresList ? headerIsDirect(call.subject()) : elementsAreDirect(call.subject());
  }

  public boolean elementsAreDirect(Expr collection) {
    return form.isDirect() || areUnversioned(form.partition().collections(collection));
  }

  /** Of the length of a list, and of where its elements lie. */
  public boolean headerIsDirect(Expr list) {
    return form.isDirect()
        || all(
            form.partition().collections(list),
            v -> v.hasFixedLength() || !v.treatment().isVersioned());
  }

  /** Of the hidden word that says how many of an entity's late fields are set. */
  public boolean progressIsDirect(EntityType type) {
    return form.isDirect() || !form.partition().fields(type).getLast().treatment().isVersioned();
  }

  /** What holds back a write to this place, or null if it is done at once. */
  public @Nullable DeferredWrite deferral(
      Expr.Place target, @Nullable Operator operator, Span span) {
    return isTotal(target) || (!form.isDirect() && areDeferred(variables(target)))
        ? new DeferredWrite(operator, ValueKind.of(target.type()), span, isTotal(target))
        : null;
  }

  /** Whether this is a variable whose additions are held back, and which is read as a total. */
  public boolean isTotal(Expr expression) {
    return form.mode() == CodeForm.Mode.EVENTS
        && expression instanceof Expr.GlobalVariable variable
        && form.partition().tasks().canRun(function)
        && form.partition().of(variable.global()).isTotal();
  }

  /** Whether a call is a push that is held back in the same way. */
  public boolean isDeferred(Expr.BuiltinCall call) {
    return !form.isDirect()
        && call.builtin() == Builtin.LIST_PUSH
        && areDeferred(form.partition().collections(call.subject()));
  }

  /** Whether a read of this place must wait for the writes that are held back. */
  public boolean isAwaited(Expr.Place place) {
    return form.isTree()
        && !(place instanceof Expr.Member member && member.owner().type() instanceof RecordType)
        && all(variables(place), StateVariable::isAwaited);
  }

  /** Whether, when a task runs this code, the entity is sure to be that task's own. */
  public boolean isOwn(Expr entity) {
    return form.partition().isOwn(function, entity);
  }

  private List<StateVariable> variables(Expr.Place place) {
    Partition partition = form.partition();
    return switch (place) {
      case Expr.GlobalVariable e -> List.of(partition.of(e.global()));
      case Expr.Member e ->
          List.of(partition.fields((EntityType) e.owner().type()).get(e.field().index()));
      case Expr.Element e -> partition.collections(e.collection());
      case Expr.LocalVariable _ -> List.of();
    };
  }

  private boolean areDeferred(List<StateVariable> reached) {
    return form.partition().tasks().canRun(function)
        && all(reached, variable -> variable.treatment() == Treatment.DEFERRED);
  }

  private static boolean areUnversioned(List<StateVariable> reached) {
    return all(reached, variable -> !variable.treatment().isVersioned());
  }

  private static boolean all(List<StateVariable> variables, Predicate<StateVariable> test) {
    return !variables.isEmpty() && variables.stream().allMatch(test);
  }
}
