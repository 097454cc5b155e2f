package vtmc.compiler.check;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.ExpressionBalancer;
import vtmc.compiler.program.ExpressionBalancer.Choice;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.source.Span;
import vtmc.compiler.syntax.Arm;
import vtmc.compiler.syntax.Expression;
import vtmc.compiler.syntax.Statement;

/** Checks a {@code match}, and turns it into {@code if} statements or expressions. */
final class MatchChecker {
  /** An arm that has been checked. It has no test if it is the {@code else}. */
  private record Checked<B, T>(Arm<B> arm, @Nullable Expr test, List<Stmt> bindings, T body) {}

  private interface BodyCheck<B, T> {
    @Nullable T of(B body, Scope scope);
  }

  private MatchChecker() {}

  static Stmt statement(Statement.Match match, Scope scope) {
    MatchPatterns patterns = new MatchPatterns(match.subject(), scope);
    List<Checked<Statement, Stmt>> arms =
        arms(match.arms(), patterns, StatementChecker::alone, scope);
    match.arms().forEach(arm -> LikelySlips.inBranch(arm.body(), "match", scope));
    List<Choice<Stmt>> choices = new ArrayList<>();
    Stmt otherwise = StatementChecker.NOTHING;
    boolean complete = isComplete(arms, patterns, match.span());
    for (Checked<Statement, Stmt> arm : arms) {
      Stmt body = StatementChecker.joined(arm.bindings(), arm.body());
      if (complete && choices.size() == arms.size() - 1) {
        otherwise = body;
      } else {
        choices.add(new Choice<>(CheckAbandoned.ifAbsent(arm.test()), body));
      }
    }
    return new Stmt.Block(
        List.of(patterns.setup(), ExpressionBalancer.choose(choices, otherwise, Stmt.If::new)));
  }

  static Expr value(Expression.Match match, @Nullable Type hint, Scope scope) {
    MatchPatterns patterns = new MatchPatterns(match.subject(), scope);
    BodyCheck<Expression, Expr> check =
        (body, inner) ->
            CheckAbandoned.attempt(
                () ->
                    hint == null
                        ? ExpressionChecker.stored(body, null, inner)
                        : ExpressionChecker.expect(body, hint, inner));
    List<Checked<Expression, Expr>> arms = arms(match.arms(), patterns, check, scope);
    Span keyword =
        new Span(match.span().source(), match.span().start(), match.subject().span().end());
    if (!isComplete(arms, patterns, keyword)) {
      throw scope
          .errors()
          .report(
              keyword, "this `match` gives a value, so it needs an `else`", "add `else => ...`");
    }
    Type type =
        Conversions.meet(
            arms.stream().map(Checked::body).toList(),
            match.arms().stream().map(Arm::body).toList(),
            scope);
    List<Choice<Expr>> choices = new ArrayList<>();
    for (Checked<Expression, Expr> arm : arms) {
      Expr body = Conversions.require(arm.body(), type, arm.arm().body().span(), scope);
      Expr test = choices.size() == arms.size() - 1 ? ExpressionChecker.constant(true) : arm.test();
      choices.add(
          new Choice<>(CheckAbandoned.ifAbsent(test), LocalNumbering.after(arm.bindings(), body)));
    }
    Expr last = choices.removeLast().body();
    return new Expr.Sequence(
        patterns.setup(), ExpressionBalancer.choose(choices, last, Expr.If::new));
  }

  private static <B, T> List<Checked<B, T>> arms(
      List<Arm<B>> written, MatchPatterns patterns, BodyCheck<B, T> check, Scope scope) {
    List<Checked<B, T>> arms = new ArrayList<>();
    boolean sound = true;
    boolean closed = false;
    for (Arm<B> arm : written) {
      if (closed) {
        scope.errors().report(arm.span(), "this arm can never run", "`else` must be the last arm");
      }
      closed |= arm.patterns().isEmpty();
      Scope inner = scope.inner();
      List<Stmt> bindings = new ArrayList<>();
      List<Expr> tests = new ArrayList<>();
      for (Expression pattern : arm.patterns()) {
        boolean alone = arm.patterns().size() == 1;
        Expr test = CheckAbandoned.attempt(() -> patterns.test(pattern, alone, bindings, inner));
        sound &= test != null;
        if (test != null) {
          tests.add(test);
        }
      }
      T body = check.of(arm.body(), inner);
      sound &= body != null;
      if (body != null) {
        Expr test = tests.isEmpty() ? null : ExpressionBalancer.balanced(tests, Expr.Or::new);
        arms.add(new Checked<>(arm, test, bindings, body));
      }
    }
    if (!sound) {
      throw new CheckAbandoned();
    }
    return arms;
  }

  /** Whether the last arm runs if no other does. For an enum it is an error if not. */
  private static boolean isComplete(
      List<? extends Checked<?, ?>> arms, MatchPatterns patterns, Span span) {
    return arms.stream().anyMatch(arm -> arm.test() == null) || patterns.requireCovered(span);
  }
}
