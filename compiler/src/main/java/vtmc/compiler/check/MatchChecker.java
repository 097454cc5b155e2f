package vtmc.compiler.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Stmt;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Span;
import vtmc.compiler.syntax.Expression;
import vtmc.compiler.syntax.Statement;

/** Checks one {@code match}, and turns it into {@code if} statements. */
final class MatchChecker {
  /** More arms than this are split in halves, which keeps the code shallow. */
  private static final int LONGEST_CHAIN = 64;

  private record Arm(Expr test, Stmt body) {}

  private final Scope scope;
  private final Expr.@Nullable LocalVariable subject;
  private final Set<Object> covered = new HashSet<>();
  private boolean sound = true;

  private MatchChecker(Scope scope, Expr.@Nullable LocalVariable subject) {
    this.scope = scope;
    this.subject = subject;
  }

  static Stmt check(Statement.Match match, Scope scope) {
    Expr value = CheckAbandoned.attempt(() -> subject(match.subject(), scope));
    Expr.LocalVariable held = value == null ? null : scope.frame().temporary(value.type());
    Stmt choice = new MatchChecker(scope, held).arms(match);
    return new Stmt.Block(
        List.of(
            new Stmt.Initialize(CheckAbandoned.ifAbsent(held), CheckAbandoned.ifAbsent(value)),
            choice));
  }

  private static Expr subject(Expression expression, Scope scope) {
    Expr value = ExpressionChecker.definite(expression, scope);
    Type type = value.type();
    if (type != Basic.INT && type != Basic.STRING && !(type instanceof Type.EnumType)) {
      String message = "`match` needs an enum, an int or a string, not " + type;
      throw scope.errors().unsuited(expression.span(), message, NameSuggestions.toOpen(type), type);
    }
    return value;
  }

  private Stmt arms(Statement.Match match) {
    List<Arm> arms = new ArrayList<>();
    Stmt otherwise = null;
    for (Statement.Arm arm : match.arms()) {
      if (otherwise != null) {
        scope.errors().report(arm.span(), "this arm can never run", "`else` must be the last arm");
      }
      List<Expr> tests = new ArrayList<>();
      for (Expression pattern : arm.patterns()) {
        Expr test = CheckAbandoned.attempt(() -> test(pattern));
        if (test == null) {
          sound = false;
        } else {
          tests.add(test);
        }
      }
      Stmt body = StatementChecker.alone(arm.body(), scope);
      if (arm.patterns().isEmpty()) {
        otherwise = body;
      } else if (!tests.isEmpty()) {
        arms.add(new Arm(ExpressionBalancer.balanced(tests, Expr.Or::new), body));
      }
    }
    if (!sound || subject == null) {
      throw new CheckAbandoned();
    }
    if (otherwise == null && subject.type() instanceof Type.EnumType type) {
      requireCovered(type, match);
      otherwise = arms.removeLast().body();
    }
    return choose(arms, otherwise == null ? StatementChecker.NOTHING : otherwise);
  }

  private Expr test(Expression pattern) {
    Expr held = CheckAbandoned.ifAbsent(subject);
    Expr value = ExpressionChecker.expect(pattern, held.type(), scope);
    if (value instanceof Expr.Constant constant) {
      if (!covered.add(Objects.requireNonNull(constant.value()))) {
        Span span = pattern.span();
        String text = span.source().text().substring(span.start(), span.end());
        throw scope.errors().report(span, "`" + text + "` is already matched", "");
      }
    } else if (!(value instanceof Expr.GlobalVariable variable && !variable.global().mutable())) {
      throw scope
          .errors()
          .report(
              pattern.span(),
              "a pattern is a literal, an enum value, a param or a top-level `let`",
              "use `if` to compare with other values");
    }
    return new Expr.Equal(held, value);
  }

  private void requireCovered(Type.EnumType type, Statement.Match match) {
    List<String> missing = new ArrayList<>();
    for (int i = 0; i < type.values().size(); i++) {
      if (!covered.contains((long) i)) {
        missing.add("`" + type + "." + type.values().get(i) + "`");
      }
    }
    if (!missing.isEmpty()) {
      String message = "this `match` does not cover " + String.join(", ", missing);
      throw scope.errors().report(match.span(), message, "add an arm for each, or an `else`");
    }
  }

  private static Stmt choose(List<Arm> arms, Stmt otherwise) {
    if (arms.size() > LONGEST_CHAIN) {
      List<Arm> first = arms.subList(0, arms.size() / 2);
      return new Stmt.If(
          ExpressionBalancer.balanced(first.stream().map(Arm::test).toList(), Expr.Or::new),
          choose(first.subList(0, first.size() - 1), first.getLast().body()),
          choose(arms.subList(first.size(), arms.size()), otherwise));
    }
    Stmt rest = otherwise;
    for (Arm arm : arms.reversed()) {
      rest = new Stmt.If(arm.test(), arm.body(), rest);
    }
    return rest;
  }
}
