package vtmc.compiler.check;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Type;
import vtmc.compiler.source.Span;
import vtmc.compiler.syntax.Declaration;
import vtmc.compiler.syntax.Expression;

/** Translates default values, which are copied into each call that leaves their parameter out. */
final class DefaultArguments {
  /** The most defaults that one default may lead to. */
  private static final int MOST = 1000;

  private final Set<Declaration.Parameter> active =
      Collections.newSetFromMap(new IdentityHashMap<>());
  private int copies;

  /** Whether the default can neither have an effect nor use another parameter. */
  static boolean isPlain(Declaration.Parameter parameter) {
    return parameter.fallback() instanceof Expression.Literal
        || parameter.fallback() instanceof Expression.None;
  }

  /** The default for a call at {@code use}; {@code scope} holds the earlier parameters. */
  Expr value(Declaration.Parameter parameter, Type type, Span use, Scope scope) {
    copies = active.isEmpty() ? 0 : copies + 1;
    if (copies > MOST || !active.add(parameter)) {
      String problem = copies > MOST ? " leads to too many other defaults" : " depends on itself";
      throw scope
          .errors()
          .report(
              use, "the default of " + parameter.name().quoted() + problem, "give it a value here");
    }
    try {
      return ExpressionChecker.expect(Objects.requireNonNull(parameter.fallback()), type, scope);
    } finally {
      active.remove(parameter);
    }
  }
}
