package vtmc.compiler.parallelize;

import static vtmc.compiler.parallelize.CodeFactory.builtin;
import static vtmc.compiler.parallelize.CodeFactory.statementsOf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.partition.Footprint;
import vtmc.compiler.partition.Footprints;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Global;
import vtmc.compiler.program.Local;
import vtmc.compiler.program.Operator;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.program.Walk;
import vtmc.compiler.source.Span;

/**
 * An int that a {@code while} loop steps by the same amount in each turn. A task works out its
 * value from the turn's number, so it does not chain the turns together.
 *
 * @param variable a local or a global
 */
record InductionVariable(Expr.Place variable, Expr step, boolean falls) {
  /** The counters of a loop. */
  static List<InductionVariable> of(Stmt.While loop, Footprints footprints) {
    Footprint callees = footprints.ofCallees(loop);
    LocalUses locals = new LocalUses(loop);
    List<InductionVariable> counters = new ArrayList<>();
    for (Stmt statement : statementsOf(loop.body())) {
      if (JumpOutcomes.continues(statement, loop.span())) {
        break;
      }
      InductionVariable counter = steppedBy(statement);
      if (counter != null && counter.isSteady(locals) && counter.writesIn(loop) == 1) {
        boolean unseen =
            switch (counter.variable) {
              case Expr.LocalVariable(Local local) -> !locals.declared.contains(local);
              case Expr.GlobalVariable(Global global, _) -> !callees.touches(footprints.of(global));
              case Expr.Member _, Expr.Element _ -> false;
            };
        if (unseen) {
          counters.add(counter);
        }
      }
    }
    return counters;
  }

  private static @Nullable InductionVariable steppedBy(Stmt statement) {
    return switch (statement) {
      case Stmt.Update(Expr.Place target, Operator operator, Expr step, _) ->
          stepping(target, operator, step);
      case Stmt.Assign(Expr.Place target, Expr.Binary sum) when isSame(target, sum.left()) ->
          stepping(target, sum.operator(), sum.right());
      default -> null;
    };
  }

  private static @Nullable InductionVariable stepping(
      Expr.Place target, Operator operator, Expr step) {
    return target.type() == Basic.INT && (operator == Operator.ADD || operator == Operator.SUBTRACT)
        ? new InductionVariable(target, step, operator == Operator.SUBTRACT)
        : null;
  }

  private boolean isSteady(LocalUses loop) {
    return switch (step) {
      case Expr.Constant _ -> true;
      case Expr.GlobalVariable(Global global, _) -> !global.mutable();
      case Expr.LocalVariable(Local local) ->
          !loop.declared.contains(local) && !loop.assigned.contains(local);
      default -> false;
    };
  }

  private long writesIn(Stmt loop) {
    List<Expr> targets = new ArrayList<>();
    new Walk(
            statement -> {
              switch (statement) {
                case Stmt.Assign assign -> targets.add(assign.target());
                case Stmt.Update update -> targets.add(update.target());
                // A variable that the loop declares is no counter.
                case Stmt.Initialize _, Stmt.For _, Stmt.SetParam _, Stmt.Try _, Stmt.Pause _ -> {}
                case Stmt.Compound _,
                    Stmt.While _,
                    Stmt.Repeat _,
                    Stmt.Jump _,
                    Stmt.Run _,
                    Stmt.Stop _ -> {}
              }
            },
            _ -> {})
        .through(loop);
    return targets.stream().filter(this::is).count();
  }

  boolean is(Expr expression) {
    return isSame(variable, expression);
  }

  private static boolean isSame(Expr.Place variable, Expr other) {
    return variable instanceof Expr.GlobalVariable(Global global, _)
        ? other instanceof Expr.GlobalVariable(Global named, _) && global.equals(named)
        : variable instanceof Expr.LocalVariable && variable.equals(other);
  }

  String name() {
    return variable instanceof Expr.GlobalVariable(Global global, _)
        ? global.name()
        : ((Expr.LocalVariable) variable).local().name();
  }

  /** The globals that it takes to work out its value. */
  List<Global> globals() {
    return Stream.of(variable, step)
        .filter(Expr.GlobalVariable.class::isInstance)
        .map(global -> ((Expr.GlobalVariable) global).global())
        .toList();
  }

  /** Its value at the start of a turn. If that wraps, an earlier turn has failed. */
  Expr at(Expr turn, Expr start, Span span) {
    Expr steps = falls ? new Expr.Negate(turn, span) : turn;
    Expr change = builtin(Builtin.WRAPPING_MUL, Basic.INT, span, steps, step);
    return builtin(Builtin.WRAPPING_ADD, Basic.INT, span, start, change);
  }
}
