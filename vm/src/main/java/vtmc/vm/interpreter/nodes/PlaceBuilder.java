package vtmc.vm.interpreter.nodes;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.partition.Partition;
import vtmc.compiler.partition.Treatment;
import vtmc.compiler.partition.Variable;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Operator;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Type;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.runtime.Storage;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.Kind;
import vtmc.vm.interpreter.values.Layout;
import vtmc.vm.interpreter.values.Population;
import vtmc.vm.interpreter.values.RecordValue;

/**
 * Builds one function's accesses to state. Where the partition shows that all which an access can
 * reach is not versioned, it gets a direct site, and compiles to a plain load or store.
 */
final class PlaceBuilder {
  /** With assertions on, each claim that an entity is the running task's own is checked. */
  private static final boolean CHECKS = PlaceBuilder.class.desiredAssertionStatus();

  private final Linker linker;
  private final Storage storage;
  private final Partition partition;
  private final Function function;
  private final ExpressionBuilder expressions;
  private @Nullable Expr unborn;

  PlaceBuilder(Linker linker, Function function, ExpressionBuilder expressions) {
    this.linker = linker;
    this.storage = linker.storage();
    this.partition = linker.partition();
    this.function = function;
    this.expressions = expressions;
  }

  /**
   * Names the entity whose first fields are being set, if any. Those are written directly, so none
   * may be read through a memory: it would keep a copy that lacks the later ones.
   */
  void setUnborn(@Nullable Expr entity) {
    unborn = entity;
  }

  /** A place other than a local. */
  Places.Place build(Expr.Place place) {
    return switch (place) {
      case Expr.GlobalVariable e ->
          new Places.GlobalVariable(storage.cell(e.global()), site(variables(e), e.span()));
      case Expr.Member e -> member(e);
      case Expr.Element e -> element(e);
      case Expr.LocalVariable e -> throw new IllegalArgumentException(e + " is not shared");
    };
  }

  /** What holds back a write to this place, or null if it is done at once. */
  @Nullable Deferral deferral(Expr.Place target, @Nullable Operator operator, Span span) {
    return partition.tasks().canRun(function)
            && all(variables(target), variable -> variable.treatment() == Treatment.DEFERRED)
        ? new Deferral(operator, Kind.of(target.type()), linker.site(span))
        : null;
  }

  /** Whether a call is a push that is held back in the same way. */
  boolean isDeferred(Expr.BuiltinCall call) {
    return call.builtin() == Builtin.LIST_PUSH
        && all(
            partition.collections(call.arguments().getFirst()),
            list -> list.treatment() == Treatment.DEFERRED)
        && partition.tasks().canRun(function);
  }

  /** Whether a read of this place must wait for the writes that are held back. */
  boolean isAwaited(Expr.Place place) {
    return !(place instanceof Expr.Member member && member.owner().type() instanceof RecordType)
        && all(variables(place), Variable::isAwaited);
  }

  /** Gives the collections that an expression makes their plan, if it makes any. */
  ExprNode planned(Expr expression, ExprNode node) {
    Variable made = storage.partition().madeBy(expression);
    return made == null ? node : new Creations.Planned(node, storage.plan(made));
  }

  /** The site from which to reach the elements of a collection. */
  Site elements(Expr collection, Span span) {
    return site(partition.collections(collection), span);
  }

  /** The site from which to read the length of a list, and where its elements lie. */
  Site header(Expr list, Span span) {
    return site(
        all(partition.collections(list), v -> v.hasFixedLength() || !v.treatment().isVersioned()),
        span);
  }

  /** A built-in that allocates, or looks into elements, stays under the running task's budget. */
  Site site(Expr.BuiltinCall call) {
    List<Expr> arguments = call.arguments();
    return switch (call.builtin()) {
      case LIST_LEN, LIST_IS_EMPTY -> header(arguments.getFirst(), call.span());
      case LIST_POP, LIST_POP_FRONT, MAP_GET, MAP_CONTAINS, MAP_LEN, MAP_IS_EMPTY ->
          elements(arguments.getFirst(), call.span());
      // The tasks of a tree share the stream of top-level code, so there it is versioned too.
      case STREAM_CHOICE ->
          arguments.getFirst() instanceof Expr.OwnStream && !site(false, call.span()).isInTree()
              ? elements(arguments.getLast(), call.span())
              : site(false, call.span());
      default -> site(false, call.span());
    };
  }

  private Places.Place member(Expr.Member member) {
    ExprNode owner = expressions.build(member.owner());
    Field field = member.field();
    if (member.owner().type() instanceof RecordType type) {
      Layout.Slot slot = Layout.of(type).slot(field.index());
      return new Places.Member(owner, RecordValue.class, slot, site(true, member.span()));
    }
    if (CHECKS && partition.isOwn(function, member.owner())) {
      owner = new Places.OwnEntity(owner);
    }
    EntityType type = (EntityType) member.owner().type();
    Population population = storage.population(type);
    if (field.late()) {
      Site progress = site(List.of(partition.fields(type).getLast()), member.span());
      return new Places.LateMember(
          owner, population, field, site(variables(member), member.span()), progress);
    }
    return new Places.Member(
        owner,
        Entity.class,
        population.layout().slot(field.index()),
        member.owner().equals(unborn)
            ? site(true, member.span())
            : site(variables(member), member.span()));
  }

  private Places.Place element(Expr.Element element) {
    ExprNode collection = expressions.build(element.collection());
    ExprNode index = expressions.build(element.index());
    Span span = element.span();
    Site site = elements(element.collection(), span);
    return element.collection().type() instanceof Type.MapOf type
        ? new Places.MapEntry(collection, index, type, site, site(false, span))
        : new Places.ListElement(
            collection, index, Kind.of(element.type()), site, header(element.collection(), span));
  }

  private List<Variable> variables(Expr.Place place) {
    return switch (place) {
      case Expr.GlobalVariable e -> List.of(partition.of(e.global()));
      case Expr.Member e ->
          List.of(partition.fields((EntityType) e.owner().type()).get(e.field().index()));
      case Expr.Element e -> partition.collections(e.collection());
      case Expr.LocalVariable _ -> List.of();
    };
  }

  private Site site(List<Variable> reached, Span span) {
    return site(all(reached, variable -> !variable.treatment().isVersioned()), span);
  }

  private Site site(boolean direct, Span span) {
    Site site = linker.site(span);
    return direct ? site.direct() : site;
  }

  private static boolean all(List<Variable> variables, Predicate<Variable> test) {
    return !variables.isEmpty() && variables.stream().allMatch(test);
  }
}
