package vtmc.vm.interpreter.nodes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Type;
import vtmc.vm.interpreter.builtins.BuiltinDispatcher;
import vtmc.vm.interpreter.builtins.Operation;
import vtmc.vm.interpreter.runtime.CodeSite;
import vtmc.vm.interpreter.runtime.DueTime;
import vtmc.vm.interpreter.runtime.ProcessStepper;
import vtmc.vm.interpreter.runtime.Scheduling;
import vtmc.vm.interpreter.values.ValueKind;

/** Builds the nodes of one function's expressions. */
final class ExpressionNodeBuilder {
  private final ProgramNodes nodes;
  private final FunctionNodeBuilder function;
  private final FrameLayout frame;
  private final PlaceNodeBuilder places;

  ExpressionNodeBuilder(
      ProgramNodes nodes, Function code, FunctionNodeBuilder function, FrameLayout frame) {
    this.nodes = nodes;
    this.function = function;
    this.frame = frame;
    this.places = new PlaceNodeBuilder(nodes, code, this);
  }

  ExprNode build(Expr expression) {
    ExprNode node = places.planned(expression, unmetered(expression));
    return MeteredNodes.expression(node, function.costs().of(expression));
  }

  private ExprNode unmetered(Expr expression) {
    return switch (expression) {
      case Expr.Constant e -> new OperatorNodes.Constant(e.value());
      case Expr.LocalVariable e -> new PlaceNodes.LocalVariable(frame.of(e.local()));
      case Expr.Place e ->
          places.routes().isAwaited(e) ? new ForkNodes.Awaited(places.build(e)) : places.build(e);
      case Expr.Condition e -> condition(e);
      case Expr.Binary e ->
          new OperatorNodes.Binary(
              new BinaryOperation(e.operator(), ValueKind.of(e.type()), function.site(e.span())),
              build(e.left()),
              build(e.right()));
      case Expr.Negate e ->
          new OperatorNodes.Negate(
              ValueKind.of(e.type()), build(e.operand()), function.site(e.span()));
      case Expr.Widen e -> new OperatorNodes.Widen(build(e.operand()));
      case Expr.Wrap e -> build(e.value());
      case Expr.Cast e -> build(e.value());
      case Expr.Unwrap e -> new OperatorNodes.Unwrap(build(e.optional()), function.site(e.span()));
      case Expr.If e ->
          new OperatorNodes.Conditional(
              function.branch(), build(e.condition()), build(e.then()), build(e.otherwise()));
      case Expr.Sequence e ->
          new OperatorNodes.Sequence(function.statement(e.first(), false), build(e.result()));
      case Expr.Text e -> text(e);
      case Expr.Range e ->
          new CreationNodes.NewRange(build(e.from()), build(e.to()), e.inclusive());
      case Expr.NewList e ->
          counted(
              new CreationNodes.NewList(ValueKind.of(e.type().element()), all(e.elements())),
              e.elements().size());
      case Expr.NewMap _ -> counted(new CreationNodes.NewMap(), 0);
      case Expr.NewRecord e ->
          counted(
              new CreationNodes.NewRecord(
                  nodes.symbols().storage().layout(e.type()), all(e.fields())),
              e.fields().size());
      case Expr.NewEntity e ->
          counted(
              new CreationNodes.NewEntity(nodes.symbols().storage().population(e.type())),
              e.type().fields().size());
      case Expr.Call e -> function.exposed(call(e), e.span());
      case Expr.BuiltinCall e -> {
        Operation operation = new Operation(e, places.routes().isDeferred(e));
        yield new BuiltinNode(
            new BuiltinDispatcher(operation, nodes.form().isTree()),
            all(e.arguments()),
            places.site(e));
      }
      case Expr.OwnStream _ -> new OperatorNodes.Constant(null);
      case Expr.Now _ -> new OperatorNodes.Now();
      case Expr.Schedule e -> schedule(e, true);
      case Expr.Wait e ->
          new ProcessNodes.Wait(build(e.delay()), build(e.priority()), function.site(e.span()));
      case Expr.Fork e ->
          new ForkNodes.Fork(nodes.symbols().number(e.construct()), all(e.arguments()));
      case Expr.Barrier _ ->
          new OperatorNodes.Constant(function.site().isInTree() ? ProcessStepper.PAUSED : null);
      case Expr.RangeEnd e -> new OperatorNodes.RangeEnd(build(e.range()), e.last());
    };
  }

  PlaceNodeBuilder places() {
    return places;
  }

  ExprNode schedule(Expr.Schedule schedule, boolean handled) {
    boolean starts = schedule.type() == Type.Basic.PROCESS;
    ExprNode[] arguments = all(schedule.arguments());
    ExprNode time = build(schedule.time());
    ExprNode priority = build(schedule.priority());
    DueTime due = DueTime.of(schedule);
    CodeSite site = function.site(schedule.span());
    return starts
        ? new ProcessNodes.Start(
            nodes.symbols().beginning(schedule.event()),
            Scheduling.origin(schedule),
            site,
            handled,
            arguments,
            time,
            due,
            priority)
        : new ScheduleNode(
            nodes.symbols().event(schedule.event()), arguments, time, due, priority, handled, site);
  }

  private ExprNode call(Expr.Call call) {
    List<ExprNode> arguments = new ArrayList<>(List.of(all(call.arguments())));
    if (call.function().isCut()) {
      // A fresh call has no saved frame.
      arguments.addFirst(new OperatorNodes.Constant(null));
    }
    return nodes.call(
        call.function(), arguments.toArray(ExprNode[]::new), function.site(call.span()));
  }

  private ExprNode condition(Expr.Condition condition) {
    return switch (condition) {
      case Expr.Compare e ->
          new ConditionNodes.Compare(
              e.relation(), ValueKind.of(e.left().type()), build(e.left()), build(e.right()));
      case Expr.Equal e ->
          new ConditionNodes.Equal(
              e.left().type(), build(e.left()), build(e.right()), function.site());
      case Expr.Not e -> new ConditionNodes.Not(build(e.operand()));
      case Expr.And e ->
          new OperatorNodes.Conditional(
              function.branch(),
              build(e.left()),
              build(e.right()),
              new OperatorNodes.Constant(false));
      case Expr.Or e ->
          new OperatorNodes.Conditional(
              function.branch(),
              build(e.left()),
              new OperatorNodes.Constant(true),
              build(e.right()));
      case Expr.Splits e ->
          new ForkNodes.Splits(
              nodes.symbols().number(e.construct()), build(e.first()), build(e.last()));
      case Expr.Is e -> new ConditionNodes.Is(build(e.entity()), e.wanted());
      case Expr.IsNone e -> new ConditionNodes.IsNone(build(e.optional()));
    };
  }

  private ExprNode text(Expr.Text text) {
    return new CreationNodes.Text(
        all(text.parts().stream().map(Expr.Part::value).toList()),
        text.parts().stream()
            .map(part -> new CreationNodes.Text.Style(part.value().type(), part.format()))
            .toArray(CreationNodes.Text.Style[]::new),
        function.site(text.span()));
  }

  private ExprNode[] all(List<Expr> expressions) {
    ExprNode[] built = new ExprNode[expressions.size()];
    Arrays.setAll(built, i -> build(expressions.get(i)));
    return built;
  }

  private ExprNode counted(ExprNode creation, int slots) {
    return new CreationNodes.Counted(creation, slots, function.site());
  }
}
