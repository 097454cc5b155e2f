package vtmc.vm.interpreter.nodes;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Param;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.runtime.CompiledLoop;
import vtmc.vm.interpreter.runtime.DeferredWrite;
import vtmc.vm.interpreter.runtime.ParamCell;
import vtmc.vm.interpreter.runtime.Point;
import vtmc.vm.interpreter.runtime.Routes;
import vtmc.vm.interpreter.runtime.Site;
import vtmc.vm.interpreter.values.Kind;

/** Builds the nodes of one function's statements. */
final class FunctionBuilder {
  private final Nodes nodes;
  private final Function function;
  private final FrameLayout frame = new FrameLayout();
  private final ExpressionBuilder expressions;
  private final PlaceBuilder places;
  private final @Nullable FrameSlot result;
  private final @Nullable Exposure exposure;
  private boolean returnsEarly;

  /** Whether the body of the innermost loop has a break or a continue so far. */
  private boolean loopJumps;

  FunctionBuilder(Nodes nodes, Function function) {
    this.nodes = nodes;
    this.function = function;
    this.expressions = new ExpressionBuilder(nodes, function, this, frame);
    this.places = expressions.places();
    this.exposure = nodes.exposure(function, frame);
    this.result = function.result() == Basic.VOID ? null : frame.add(Kind.of(function.result()));
  }

  ModelRoot build() {
    FrameSlot[] parameters =
        function.parameters().stream().map(frame::of).toArray(FrameSlot[]::new);
    StmtNode body = statement(function.body(), true);
    if (function.isCut()) {
      FrameSlot entry = frame.of(Local.ENTRY);
      return new ProcessRoot(
          nodes.symbols().beginning(function),
          entry,
          frame.descriptor(),
          parameters,
          exposed(body),
          result,
          exposure);
    }
    boolean event = function.kind() == Function.Kind.EVENT;
    return new CodeRoot(
        function.name(),
        frame.descriptor(),
        parameters,
        event ? nodes.symbols().event(function).arguments() : null,
        exposed(returnsEarly ? new Control.CatchReturn(body) : body),
        result,
        exposure);
  }

  private StmtNode exposed(StmtNode body) {
    return exposure == null ? body : exposure.body(body);
  }

  private StmtNode exposed(StmtNode statement, Span span) {
    return exposure == null ? statement : exposure.statement(statement, span);
  }

  ExprNode exposed(ExprNode call, Span span) {
    return exposure == null ? call : exposure.call(call, span);
  }

  Site site(Span span) {
    return nodes.site(span);
  }

  /** The site of code that cannot fail. */
  Site site() {
    return site(function.span());
  }

  /**
   * Builds a statement.
   *
   * @param last whether only deferred code can follow it, so that a return need not jump
   */
  StmtNode statement(Stmt statement, boolean last) {
    return Metered.statement(unmetered(statement, last), prices().of(statement));
  }

  Branch branch() {
    return nodes.branch(function);
  }

  Prices prices() {
    return nodes.prices();
  }

  private StmtNode unmetered(Stmt statement, boolean last) {
    return switch (statement) {
      case Stmt.Block block -> block(block.statements(), last);
      case Stmt.Evaluate(Expr.Schedule schedule) ->
          new Control.Evaluate(expressions.schedule(schedule, false));
      case Stmt.Evaluate(Expr value) -> new Control.Evaluate(expressions.build(value));
      case Stmt.Initialize(Expr.Member field, Expr value) -> initialize(field, value);
      case Stmt.Initialize(Expr.Place target, Expr value) -> assign(target, value, true);
      case Stmt.Assign(Expr.Place target, Expr value) -> assign(target, value, false);
      case Stmt.Update update -> update(update);
      case Stmt.SetParam(Param param, Expr fallback) ->
          exposed(
              new Assignments.SetParam(
                  new ParamCell(param, nodes.symbols().storage().cell(param.global())),
                  expressions.build(fallback),
                  site(param.span())),
              requireNonNullElse(param.span().source().extent(param.span()), param.span()));
      case Stmt.If(Expr.Splits _, _, Stmt plain) when !nodes.form().canFork(function) ->
          statement(plain, last);
      case Stmt.Parallel(Stmt inner, _, _) ->
          site().isDirect() ? new Forking.Timed(statement(inner, last)) : statement(inner, last);
      case Stmt.If choice -> choice(choice, last);
      case Stmt.While(Expr condition, Stmt body, _) ->
          loop(statement, new Loops.While(expressions.build(condition), body(body)));
      case Stmt.Repeat(Stmt body, Expr again) ->
          loop(statement, new Loops.Repeat(body(body), expressions.build(again)));
      case Stmt.For loop -> loop(loop, turns(loop));
      case Stmt.Break _ -> leaveTurn(Jump.BREAK);
      case Stmt.Continue _ -> leaveTurn(Jump.CONTINUE);
      case Stmt.Return exit -> exit(exit.value(), last);
      case Stmt.Defer(Stmt body, Stmt cleanup) ->
          new Control.Defer(statement(body, last), statement(cleanup, false));
      case Stmt.Run run -> new Control.Run(horizon(run.until()), site(run.span()));
      case Stmt.Stop _ -> site().isInTree() ? new Control.Block() : new Control.Stop();
      case Stmt.Pause pause -> pause(pause);
      case Stmt.Located(Stmt inner, Span span) -> exposed(statement(inner, last), span);
      case Stmt.Try(Expr skipsBody, Stmt body, Local reason, Stmt handler) ->
          new Processes.Try(
              expressions.build(skipsBody),
              statement(body, last),
              frame.of(reason),
              statement(handler, last));
    };
  }

  private StmtNode pause(Stmt.Pause pause) {
    List<Local> live = pause.live();
    Point point = nodes.symbols().point(function, pause);
    Local target = pause.result();
    return new Processes.Pause(
        expressions.build(pause.cause()),
        frame.of(Local.ENTRY),
        new SavedLocals(point, live.stream().map(frame::of).toArray(FrameSlot[]::new)),
        target == null ? null : frame.of(target),
        prices().ofFrame(live.size()),
        this::branch);
  }

  private StmtNode block(List<Stmt> statements, boolean last) {
    StmtNode[] built = new StmtNode[statements.size()];
    Arrays.setAll(built, i -> statement(statements.get(i), last && i == built.length - 1));
    return built.length == 1 ? built[0] : new Control.Block(built);
  }

  private StmtNode assign(Expr.Place target, Expr value, boolean first) {
    if (target instanceof Expr.LocalVariable(Local local)) {
      return new Assignments.SetLocal(frame.of(local), expressions.build(value));
    }
    DeferredWrite deferral = first ? null : places.routes().deferral(target, null, function.span());
    return new Assignments.Assign(places.build(target), expressions.build(value), first, deferral);
  }

  private StmtNode initialize(Expr.Member field, Expr value) {
    Routes outer = places.routes();
    places.follow(outer.initializing(field));
    StmtNode assignment = assign(field, value, true);
    places.follow(outer);
    return assignment;
  }

  private StmtNode update(Stmt.Update update) {
    Calculation calculation =
        new Calculation(update.operator(), Kind.of(update.target().type()), site(update.span()));
    ExprNode value = expressions.build(update.value());
    return update.target() instanceof Expr.LocalVariable(Local local)
        ? new Assignments.UpdateLocal(frame.of(local), calculation, value)
        : new Assignments.Update(
            places.build(update.target()),
            calculation,
            value,
            places.routes().deferral(update.target(), update.operator(), update.span()));
  }

  private StmtNode choice(Stmt.If first, boolean last) {
    List<Control.Arm> arms = new ArrayList<>();
    Stmt rest = first;
    while (rest instanceof Stmt.If(Expr condition, Stmt then, Stmt otherwise)) {
      arms.add(new Control.Arm(branch(), expressions.build(condition), statement(then, last)));
      rest = otherwise;
      while (rest instanceof Stmt.Block(List<Stmt> inner) && inner.size() == 1) {
        rest = inner.getFirst();
      }
    }
    return new Control.If(arms.toArray(Control.Arm[]::new), statement(rest, last));
  }

  private StmtNode loop(Stmt loop, Loops.Turns turns) {
    CompiledLoop.Source compiler = nodes.loops();
    return compiler == null
        ? new Loops.Loop(turns)
        : new Loops.TieredLoop(turns, new Handover(compiler, places.routes(), loop, frame, result));
  }

  private Loops.Turns turns(Stmt.For loop) {
    FrameSlot variable = frame.of(loop.variable());
    ExprNode source = expressions.build(loop.source());
    Loops.Body body = body(loop.body());
    return loop.source().type() == Basic.RANGE
        ? new Loops.OverRange(variable, source, body, frame)
        : new Loops.OverList(
            variable,
            source,
            body,
            frame,
            places.elements(loop.source(), loop.span()),
            places.header(loop.source(), loop.span()));
  }

  private Loops.Body body(Stmt body) {
    boolean outer = loopJumps;
    loopJumps = false;
    StmtNode statement = Metered.statement(statement(body, false), prices().operation());
    Loops.Body built = new Loops.Body(statement, loopJumps, site(), frame, nodes.pollInterval());
    loopJumps = outer;
    return built;
  }

  private StmtNode leaveTurn(Jump jump) {
    loopJumps = true;
    return new Control.Leave(jump);
  }

  private StmtNode exit(@Nullable Expr value, boolean last) {
    StmtNode keep;
    if (value == null) {
      keep = new Control.Block();
    } else if (result == null) {
      keep = new Control.Evaluate(expressions.build(value));
    } else {
      keep = new Assignments.SetLocal(result, expressions.build(value));
    }
    returnsEarly |= !last;
    return last ? keep : new Control.Block(keep, new Control.Leave(Jump.RETURN));
  }

  private ExprNode horizon(@Nullable Expr until) {
    return until == null
        ? new Operators.Constant(Double.POSITIVE_INFINITY)
        : expressions.build(until);
  }
}
