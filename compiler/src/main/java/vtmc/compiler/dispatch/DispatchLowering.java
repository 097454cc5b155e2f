package vtmc.compiler.dispatch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import vtmc.compiler.program.Composite;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.ExpressionBalancer;
import vtmc.compiler.program.ExpressionBalancer.Choice;
import vtmc.compiler.program.Function;
import vtmc.compiler.program.Rewriter;
import vtmc.compiler.program.Stmt;

/**
 * Replaces each call of a dispatcher with a choice among the code that can reach it. Where only one
 * function can, no test is left.
 */
public final class DispatchLowering extends Rewriter {
  private final Map<Function, DispatchSite> sites = new HashMap<>();
  private final TargetAnalysis analysis;

  private DispatchLowering(Map<Function, Stmt> bodies, List<DispatchSite> all) {
    all.forEach(site -> sites.put(site.dispatcher(), site));
    analysis = new TargetAnalysis(bodies, sites);
  }

  /** Changes the bodies of a whole program, whose processes are not yet cut. */
  public static void lower(List<Function> functions, List<DispatchSite> sites) {
    lowered(Function.bodiesOf(functions), sites).forEach(Function::define);
  }

  /** Of some bodies that are not cut, the new ones of those that call a dispatcher. */
  public static Map<Function, Stmt> lowered(Map<Function, Stmt> bodies, List<DispatchSite> sites) {
    DispatchLowering lowering = new DispatchLowering(bodies, sites);
    Map<Function, Stmt> lowered = new LinkedHashMap<>();
    for (Function function : lowering.analysis.callers()) {
      lowered.put(function, lowering.statement(requireNonNull(bodies.get(function))));
    }
    return lowered;
  }

  @Override
  public Stmt statement(Stmt statement) {
    return statement instanceof Stmt.Evaluate(Expr value) && endsInDispatch(value)
        ? dropping(value)
        : super.statement(statement);
  }

  private static boolean endsInDispatch(Expr value) {
    return value instanceof Expr.Sequence sequence
        ? endsInDispatch(sequence.result())
        : value instanceof Expr.Call call && call.function().isDispatcher();
  }

  /** A call whose value is not used may have none, so it becomes a statement. */
  private Stmt dropping(Expr value) {
    if (value instanceof Expr.Sequence(Stmt first, Expr result)) {
      return new Stmt.Block(List.of(statement(first), dropping(result)));
    }
    return this.<Stmt>choice((Expr.Call) value, Stmt.Evaluate::new, Stmt.If::new);
  }

  @Override
  public Expr expression(Expr expression) {
    return expression instanceof Expr.Call call && call.function().isDispatcher()
        ? choice(call, UnaryOperator.identity(), Expr.If::new)
        : super.expression(expression);
  }

  private <T> T choice(
      Expr.Call call,
      java.util.function.Function<Expr, T> body,
      ExpressionBalancer.IfMaker<T> maker) {
    DispatchSite site = requireNonNull(sites.get(call.function()));
    List<Choice<T>> choices = new ArrayList<>();
    for (Composite type : analysis.reaching(site)) {
      choices.add(
          new Choice<>(
              site.test(type, call.arguments()), body.apply(site.invoke(type, call.arguments()))));
    }
    T last = choices.isEmpty() ? body.apply(site.unreachable()) : choices.removeLast().body();
    return ExpressionBalancer.choose(choices, last, maker);
  }
}
