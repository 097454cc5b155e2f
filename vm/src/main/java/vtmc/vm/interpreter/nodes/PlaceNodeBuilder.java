package vtmc.vm.interpreter.nodes;

import vtmc.compiler.program.EntityType;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Field;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.RecordType;
import vtmc.compiler.program.Type;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.runtime.AccessRoutes;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.runtime.VariableStorage;
import vtmc.vm.interpreter.values.CollectionLayout;
import vtmc.vm.interpreter.values.Entity;
import vtmc.vm.interpreter.values.Population;
import vtmc.vm.interpreter.values.RecordValue;
import vtmc.vm.interpreter.values.ValueKind;

/**
 * Builds one function's accesses to state. One that is direct compiles to a plain load or store.
 */
final class PlaceNodeBuilder {
  /** With assertions on, each claim that an entity is the running task's own is checked. */
  private static final boolean CHECKS = PlaceNodeBuilder.class.desiredAssertionStatus();

  private final ProgramNodes nodes;
  private final VariableStorage storage;
  private final ExpressionNodeBuilder expressions;
  private AccessRoutes routes;

  PlaceNodeBuilder(ProgramNodes nodes, Function function, ExpressionNodeBuilder expressions) {
    this.nodes = nodes;
    this.storage = nodes.symbols().storage();
    this.expressions = expressions;
    this.routes = new AccessRoutes(nodes.form(), function);
  }

  AccessRoutes routes() {
    return routes;
  }

  void follow(AccessRoutes other) {
    routes = other;
  }

  /** A place other than a local. */
  PlaceNodes.Place build(Expr.Place place) {
    return switch (place) {
      case Expr.GlobalVariable e ->
          new PlaceNodes.GlobalVariable(
              storage.cell(e.global()), site(routes.isDirect(e), e.span()), routes.isTotal(e));
      case Expr.Member e -> member(e);
      case Expr.Element e -> element(e);
      case Expr.LocalVariable e -> throw new IllegalArgumentException(e + " is not shared");
    };
  }

  /** Gives the collections that an expression makes their plan, if it makes any. */
  ExprNode planned(Expr expression, ExprNode node) {
    CollectionLayout plan = storage.plan(expression);
    return plan == null ? node : new CreationNodes.Planned(node, plan);
  }

  /** The site from which to reach the elements of a collection. */
  CodeSite elements(Expr collection, Span span) {
    return site(routes.elementsAreDirect(collection), span);
  }

  /** The site from which to read the length of a list, and where its elements lie. */
  CodeSite header(Expr list, Span span) {
    return site(routes.headerIsDirect(list), span);
  }

  CodeSite site(Expr.BuiltinCall call) {
    return site(routes.isDirect(call), call.span());
  }

  private PlaceNodes.Place member(Expr.Member member) {
    ExprNode owner = expressions.build(member.owner());
    Field field = member.field();
    CodeSite site = site(routes.isDirect(member), member.span());
    if (member.owner().type() instanceof RecordType type) {
      return new PlaceNodes.Member(
          owner, RecordValue.class, storage.layout(type).slot(field.index()), site);
    }
    if (CHECKS && routes.isOwn(member.owner())) {
      owner = new PlaceNodes.OwnEntity(owner);
    }
    EntityType type = (EntityType) member.owner().type();
    Population population = storage.population(type);
    return field.late()
        ? new PlaceNodes.LateMember(
            owner, population, field, site, site(routes.progressIsDirect(type), member.span()))
        : new PlaceNodes.Member(owner, Entity.class, population.layout().slot(field.index()), site);
  }

  private PlaceNodes.Place element(Expr.Element element) {
    ExprNode collection = expressions.build(element.collection());
    ExprNode index = expressions.build(element.index());
    Span span = element.span();
    CodeSite site = elements(element.collection(), span);
    return element.collection().type() instanceof Type.MapOf type
        ? new PlaceNodes.MapEntry(collection, index, type, site, site(false, span))
        : new PlaceNodes.ListElement(
            collection,
            index,
            ValueKind.of(element.type()),
            site,
            header(element.collection(), span));
  }

  private CodeSite site(boolean direct, Span span) {
    CodeSite site = nodes.site(span);
    return direct ? site.direct() : site;
  }
}
