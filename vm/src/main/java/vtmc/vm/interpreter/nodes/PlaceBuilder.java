package vtmc.vm.interpreter.nodes;

import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Type;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.runtime.Routes;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.runtime.Storage;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.Kind;
import vtmc.vm.interpreter.values.Plan;
import vtmc.vm.interpreter.values.Population;
import vtmc.vm.interpreter.values.RecordValue;

/**
 * Builds one function's accesses to state. One that is direct compiles to a plain load or store.
 */
final class PlaceBuilder {
  /** With assertions on, each claim that an entity is the running task's own is checked. */
  private static final boolean CHECKS = PlaceBuilder.class.desiredAssertionStatus();

  private final Nodes nodes;
  private final Storage storage;
  private final ExpressionBuilder expressions;
  private Routes routes;

  PlaceBuilder(Nodes nodes, Function function, ExpressionBuilder expressions) {
    this.nodes = nodes;
    this.storage = nodes.symbols().storage();
    this.expressions = expressions;
    this.routes = new Routes(nodes.form(), function);
  }

  Routes routes() {
    return routes;
  }

  void follow(Routes other) {
    routes = other;
  }

  /** A place other than a local. */
  Places.Place build(Expr.Place place) {
    return switch (place) {
      case Expr.GlobalVariable e ->
          new Places.GlobalVariable(storage.cell(e.global()), site(routes.isDirect(e), e.span()));
      case Expr.Member e -> member(e);
      case Expr.Element e -> element(e);
      case Expr.LocalVariable e -> throw new IllegalArgumentException(e + " is not shared");
    };
  }

  /** Gives the collections that an expression makes their plan, if it makes any. */
  ExprNode planned(Expr expression, ExprNode node) {
    Plan plan = storage.plan(expression);
    return plan == null ? node : new Creations.Planned(node, plan);
  }

  /** The site from which to reach the elements of a collection. */
  Site elements(Expr collection, Span span) {
    return site(routes.elementsAreDirect(collection), span);
  }

  /** The site from which to read the length of a list, and where its elements lie. */
  Site header(Expr list, Span span) {
    return site(routes.headerIsDirect(list), span);
  }

  Site site(Expr.BuiltinCall call) {
    return site(routes.isDirect(call), call.span());
  }

  private Places.Place member(Expr.Member member) {
    ExprNode owner = expressions.build(member.owner());
    Field field = member.field();
    Site site = site(routes.isDirect(member), member.span());
    if (member.owner().type() instanceof RecordType type) {
      return new Places.Member(
          owner, RecordValue.class, storage.layout(type).slot(field.index()), site);
    }
    if (CHECKS && routes.isOwn(member.owner())) {
      owner = new Places.OwnEntity(owner);
    }
    EntityType type = (EntityType) member.owner().type();
    Population population = storage.population(type);
    return field.late()
        ? new Places.LateMember(
            owner, population, field, site, site(routes.progressIsDirect(type), member.span()))
        : new Places.Member(owner, Entity.class, population.layout().slot(field.index()), site);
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

  private Site site(boolean direct, Span span) {
    Site site = nodes.site(span);
    return direct ? site.direct() : site;
  }
}
