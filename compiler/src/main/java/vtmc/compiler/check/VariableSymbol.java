package vtmc.compiler.check;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Type;
import vtmc.compiler.source.Span;
import vtmc.compiler.syntax.Expression;
import vtmc.compiler.syntax.Name;
import vtmc.compiler.syntax.TypeName;

/** A top-level variable or a field: its type and its initial value, each worked out on demand. */
final class VariableSymbol {
  private final Name name;
  private final @Nullable TypeName written;
  private final @Nullable Expression initial;
  private final Supplier<Scope> scope;
  private final ErrorReporter errors;
  private final ErrorReporter.@Nullable Origin origin;
  private @Nullable Type type;
  private @Nullable Expr value;
  private boolean resolved;
  private boolean checked;
  private boolean checking;

  /** At least one of {@code written} and {@code initial} must be given. */
  VariableSymbol(
      Name name,
      @Nullable TypeName written,
      @Nullable Expression initial,
      Supplier<Scope> scope,
      ErrorReporter errors,
      ErrorReporter.@Nullable Origin origin) {
    this.name = name;
    this.written = written;
    this.initial = initial;
    this.scope = scope;
    this.errors = errors;
    this.origin = origin;
  }

  Type type(Span use) {
    TypeName declared = written;
    if (declared != null) {
      if (!resolved) {
        resolved = true;
        type = errors.within(origin, () -> scope.get().resolve(declared));
      }
    } else if (checking) {
      throw errors.report(
          use,
          "the type of " + name.quoted() + " depends on itself, through its initial value",
          "write the type out where it is declared");
    } else if (type == null) {
      type = value().type();
    }
    return CheckAbandoned.ifAbsent(type);
  }

  Expr value() {
    if (!checked) {
      checked = true;
      checking = true;
      value = errors.within(origin, this::check);
      checking = false;
    }
    return CheckAbandoned.ifAbsent(value);
  }

  /** Has the value checked anew, unless the type comes from it. */
  void forgetValue() {
    if (written != null) {
      checked = false;
      checking = false;
    }
  }

  private Expr check() {
    Expression expression = Objects.requireNonNull(initial);
    return written == null
        ? ExpressionChecker.initial(expression, scope.get())
        : ExpressionChecker.expect(expression, type(name.span()), scope.get());
  }
}
