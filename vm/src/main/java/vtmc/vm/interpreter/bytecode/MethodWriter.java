package vtmc.vm.interpreter.bytecode;

import static java.util.Objects.requireNonNull;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.source.Span;
import vtmc.vm.interpreter.runtime.AccessRoutes;
import vtmc.vm.interpreter.runtime.CallChain;
import vtmc.vm.interpreter.runtime.TaskContext;
import vtmc.vm.interpreter.values.StateAccess;

/**
 * Writes one method: that of a function, or a piece of it. It holds what the writers of the kinds
 * of code share, and they come back here for the statements and expressions inside theirs.
 *
 * <p>The JVM lets code jump only where the stack is as it is at the target. So a statement, and an
 * expression that holds one, is always written on an empty stack.
 */
final class MethodWriter {
  final CodeGenerator generator;
  final Assembler out;
  final CodeSizes sizes;
  final MethodVariables variables;
  final JumpWriter jumps;
  final MethodSplitter pieces;
  final StatementWriter statements;
  final LoopWriter loops;
  final ExpressionWriter expressions;
  final ConditionWriter conditions;
  final PlaceWriter places;
  final CreationWriter creations;
  final CallWriter calls;
  final TaskWriter tasks;

  private final SiteTable sites;
  private final ValueLocation context;
  private AccessRoutes routes;
  private @Nullable ValueLocation call;
  private @Nullable ValueLocation depth;
  private @Nullable ValueLocation site;

  /** The context is the method's first parameter. {@code fits} says whether it needs no pieces. */
  MethodWriter(
      CodeGenerator generator, AccessRoutes routes, CodeSizes sizes, Assembler out, boolean fits) {
    this.generator = generator;
    this.routes = routes;
    this.sizes = sizes;
    this.out = out;
    sites = new SiteTable(routes.function());
    variables = new MethodVariables(out);
    context = variables.add(TaskContext.class);
    jumps = new JumpWriter(this);
    pieces = new MethodSplitter(this, fits);
    statements = new StatementWriter(this);
    loops = new LoopWriter(this);
    expressions = new ExpressionWriter(this);
    conditions = new ConditionWriter(this);
    places = new PlaceWriter(this);
    creations = new CreationWriter(this);
    calls = new CallWriter(this);
    tasks = new TaskWriter(this);
  }

  Function function() {
    return routes.function();
  }

  AccessRoutes routes() {
    return routes;
  }

  void follow(AccessRoutes other) {
    routes = other;
  }

  boolean isSpeculative() {
    return !routes.form().isDirect();
  }

  /** Says where the method has its chain of calls and its depth. */
  void useCalls(@Nullable ValueLocation chain, ValueLocation count) {
    call = chain;
    depth = count;
  }

  /** Writes the method's code, which must not run on past its end, and then its handler. */
  void guarded(Runnable body) {
    CodeBuilder code = out.code;
    code.loadConstant(SiteTable.NONE);
    site = variables.keep(int.class);
    Label start = code.newBoundLabel();
    body.run();
    if (sites.isEmpty()) {
      return;
    }
    Label handler = code.newBoundLabel();
    code.exceptionCatch(start, handler, handler, JvmTypes.descriptor(RuntimeException.class));
    out.object(sites);
    variables.load(site);
    if (call == null) {
      out.callStatic(
          SiteTable.class,
          "pass",
          RuntimeException.class,
          RuntimeException.class,
          SiteTable.class,
          int.class);
    } else {
      variables.load(call);
      out.callStatic(
          SiteTable.class,
          "finish",
          RuntimeException.class,
          RuntimeException.class,
          SiteTable.class,
          int.class,
          CallChain.class);
    }
    code.athrow();
  }

  /** Makes this the place of what fails next. It comes after the operands, which have their own. */
  void site(Span span) {
    site(span, null);
  }

  void site(Span span, @Nullable Function callee) {
    out.code.loadConstant(sites.add(span, callee));
    variables.store(requireNonNull(site));
  }

  /** Comes before the call of a piece, which has sites of its own. */
  void noSite() {
    out.code.loadConstant(SiteTable.NONE);
    variables.store(requireNonNull(site));
  }

  void context() {
    variables.load(context);
  }

  /** Pushes the context, and calls one of its methods that takes nothing. */
  void context(String name, Class<?> result) {
    context();
    out.callVirtual(TaskContext.class, name, result);
  }

  /** Pushes the way to some state. */
  void access(boolean direct) {
    if (direct || !isSpeculative()) {
      out.getStatic(StateAccess.class, "DIRECT", StateAccess.class);
    } else {
      context();
    }
  }

  /**
   * Pushes the chain of calls, which {@link CallChains} must have found that the function needs.
   */
  void calls() {
    variables.load(requireNonNull(call));
  }

  void callsOrNull() {
    if (call == null) {
      out.code.aconst_null();
    } else {
      calls();
    }
  }

  void depth() {
    variables.load(requireNonNull(depth));
  }

  void statement(Stmt statement) {
    int mark = variables.mark();
    if (pieces.allFits()) {
      statements.write(statement);
    } else if (!pieces.writes(statement, () -> statements.write(statement))) {
      pieces.statement(statement);
    }
    variables.release(mark);
  }

  /** Pushes the value of an expression, if it has one. */
  void expression(Expr expression) {
    int mark = variables.mark();
    if (pieces.allFits()) {
      expressions.write(expression);
    } else if (!pieces.writes(expression, () -> expressions.write(expression))) {
      pieces.expression(expression);
    }
    variables.release(mark);
  }

  /** Jumps if a condition has this outcome, and otherwise goes on. */
  void branch(Expr condition, boolean outcome, Label target) {
    int mark = variables.mark();
    if (pieces.allFits()) {
      conditions.branch(condition, outcome, target);
    } else if (!pieces.writes(condition, () -> conditions.branch(condition, outcome, target))) {
      pieces.expression(condition);
      conditions.branchOnValue(outcome, target);
    }
    variables.release(mark);
  }

  /** Whether any of these holds a statement. */
  boolean steers(List<Expr> operands) {
    for (Expr operand : operands) {
      if (sizes.of(operand).steers()) {
        return true;
      }
    }
    return false;
  }

  /** Pushes what {@code below} does, which must have no effect, and then a few operands. */
  void push(Runnable below, List<Expr> operands) {
    if (steers(operands)) {
      List<Runnable> held = hold(operands);
      below.run();
      held.forEach(Runnable::run);
    } else {
      below.run();
      operands.forEach(this::expression);
    }
  }

  void push(Expr left, Expr right) {
    push(() -> {}, List.of(left, right));
  }

  /** Evaluates a few operands, and gives for each what pushes its value, any number of times. */
  List<Runnable> hold(List<Expr> operands) {
    boolean steady = !steers(operands);
    List<Runnable> held = new ArrayList<>();
    for (Expr operand : operands) {
      if (operand instanceof Expr.Constant || (steady && operand instanceof Expr.LocalVariable)) {
        held.add(() -> expressions.write(operand));
      } else {
        expression(operand);
        held.add(keep(JvmTypes.of(operand.type())));
      }
    }
    return held;
  }

  Runnable hold(Expr operand) {
    return hold(List.of(operand)).getFirst();
  }

  /** Takes the value from the stack, and gives what pushes it again. */
  Runnable keep(Class<?> type) {
    ValueLocation kept = variables.keep(type);
    return () -> variables.load(kept);
  }

  /** What is done with one of many values, by whichever method has room for that. */
  @FunctionalInterface
  interface Storer {
    /** Stores what {@code value} pushes. The container is on the stack. */
    void store(MethodWriter method, int index, Runnable value);
  }

  /**
   * Takes a new container from the stack, and stores any number of values in it. Gives where it
   * then is.
   */
  ValueLocation fill(Class<?> type, List<Expr> values, Storer storer) {
    ValueLocation container = shared(type);
    List<MethodSplitter.Step> steps = new ArrayList<>();
    for (Expr value : values) {
      int index = steps.size();
      steps.add(
          new MethodSplitter.Step(
              sizes.of(value).bytes() + CodeSizes.PER_VALUE,
              method -> {
                int mark = method.variables.mark();
                Runnable pushed =
                    sizes.of(value).steers() ? method.hold(value) : () -> method.expression(value);
                method.variables.load(container);
                storer.store(method, index, pushed);
                method.variables.release(mark);
              }));
    }
    pieces.series(steps, steers(values));
    return container;
  }

  /**
   * Moves the value on the stack to where the pieces of the code that is being written can reach
   * it.
   */
  ValueLocation shared(Class<?> type) {
    ValueLocation location = pieces.allFits() ? variables.add(type) : variables.layout().add(type);
    variables.store(location);
    return location;
  }
}
