package vtmc.compiler.parallelize;

import static vtmc.compiler.parallelize.CodeFactory.block;
import static vtmc.compiler.parallelize.CodeFactory.number;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Builtin;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Operator;
import vtmc.compiler.program.ParallelConstruct;
import vtmc.compiler.program.ParallelConstruct.Outcome;
import vtmc.compiler.program.Rewriter;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.source.Span;

/** Turns the jumps out of a construct's pieces into outcomes of its body. */
final class JumpOutcomes extends Rewriter {
  final Set<Outcome> exits = EnumSet.noneOf(Outcome.class);
  private final boolean isLoop;
  private final Expr.@Nullable LocalVariable result;
  private final Expr skipped;
  private final Span span;
  private int loops;

  /**
   * Prepares for the pieces of one construct.
   *
   * @param result takes the value of a {@code return}, if the function around has one
   * @param skipped how many pieces a jump leaves out
   */
  JumpOutcomes(boolean isLoop, Expr.@Nullable LocalVariable result, Expr skipped, Span span) {
    this.isLoop = isLoop;
    this.span = span;
    this.skipped = skipped;
    this.result = result;
  }

  /** Whether some code in a loop's body can {@code continue} that loop. */
  static boolean continues(Stmt code, Span span) {
    JumpOutcomes jumps = new JumpOutcomes(false, null, number(0), span);
    jumps.statement(code);
    return jumps.exits.contains(Outcome.CONTINUE);
  }

  @Override
  public Stmt statement(Stmt statement) {
    return switch (statement) {
      case Stmt.Break _ when loops == 0 -> exit(isLoop ? Outcome.FINISH : Outcome.BREAK);
      case Stmt.Continue _ when loops == 0 && !isLoop -> exit(Outcome.CONTINUE);
      case Stmt.Return(Expr value) when value != null ->
          block(
              result == null ? new Stmt.Evaluate(value) : new Stmt.Assign(result, value),
              exit(Outcome.RETURN));
      case Stmt.Return _ -> exit(Outcome.RETURN);
      // A comprehension's list is no longer in the hands of one task.
      case Stmt.Evaluate(Expr.BuiltinCall call)
          when loops == 0 && call.builtin() == Builtin.COLLECT ->
          new Stmt.Evaluate(
              new Expr.BuiltinCall(Builtin.LIST_PUSH, call.arguments(), call.type(), call.span()));
      case Stmt.Break _,
          Stmt.Continue _,
          Stmt.Compound _,
          Stmt.Loop _,
          Stmt.Write _,
          Stmt.SetParam _,
          Stmt.Run _,
          Stmt.Stop _,
          Stmt.Try _,
          Stmt.Pause _ ->
          super.statement(statement);
    };
  }

  @Override
  protected Stmt loopBody(Stmt body) {
    loops++;
    Stmt rewritten = statement(body);
    loops--;
    return rewritten;
  }

  private Stmt exit(Outcome outcome) {
    exits.add(outcome);
    return new Stmt.Return(
        new Expr.Binary(
            Operator.BIT_OR,
            new Expr.Binary(
                Operator.SHIFT_LEFT, skipped, number(ParallelConstruct.OUTCOME_BITS), span),
            number(outcome.number()),
            span));
  }
}
