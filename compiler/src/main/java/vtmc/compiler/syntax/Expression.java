package vtmc.compiler.syntax;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Format;
import vtmc.compiler.source.Span;

/** An expression as it is written. An operator is held as its text. */
public sealed interface Expression {
  Span span();

  /** Stands for an expression whose error has been reported. */
  record Invalid(Span span) implements Expression {}

  /** A {@code Long}, a {@code Double}, a {@code Boolean} or a {@code String}. */
  record Literal(Object value, Span span) implements Expression {}

  record None(Span span) implements Expression {}

  record Self(Span span) implements Expression {}

  record Reference(Name name) implements Expression {
    @Override
    public Span span() {
      return name.span();
    }
  }

  /** A string with at least one hole. */
  record Interpolation(List<Piece> pieces, Span span) implements Expression {}

  /** A hole, or the text between two. */
  record Piece(Expression value, Format format, Span formatSpan) {}

  record Unary(String operator, Expression operand, Span span) implements Expression {}

  record Binary(String operator, Expression left, Expression right, Span span)
      implements Expression {}

  record Member(Expression owner, Name name, Span span) implements Expression {}

  record Index(Expression collection, Expression index, Span span) implements Expression {}

  record Unwrap(Expression optional, Span span) implements Expression {}

  record Call(Expression callee, List<TypeName> types, List<Argument> arguments, Span span)
      implements Expression {}

  record Argument(@Nullable Name name, Expression value) {}

  record ListLiteral(List<Expression> elements, Span span) implements Expression {}

  record MapLiteral(List<Expression> keys, List<Expression> values, Span span)
      implements Expression {}

  /** It makes a map if it has a key, and otherwise a list. */
  record Comprehension(
      @Nullable Expression key,
      Expression element,
      Binder variable,
      Expression source,
      @Nullable Expression filter,
      Span span)
      implements Expression {}

  record Tuple(List<Expression> elements, Span span) implements Expression {}

  /** What one name of a {@link Binder} takes from a tuple, which must have {@code count} parts. */
  record TuplePart(Expression tuple, int index, int count, Span span) implements Expression {}

  record Match(Expression subject, List<Arm<Expression>> arms, Span span) implements Expression {}

  /** {@code value as type}. */
  record Narrowing(Expression value, TypeName type, Span span) implements Expression {}

  /**
   * A function with no name.
   *
   * @param body a block, or for {@code =>} the evaluation of an expression
   * @param words the names in it that follow no dot, and {@code self} if it has that
   */
  record FunctionValue(
      List<Input> inputs, @Nullable TypeName result, Statement body, Set<String> words, Span span)
      implements Expression {}

  /** A parameter of a function value. */
  record Input(Binder binder, @Nullable TypeName type) {}

  record Conditional(Condition condition, Expression then, Expression otherwise, Span span)
      implements Expression {}

  /** A {@code schedule} expression, or the like one that starts a process. */
  record Schedule(
      boolean starts,
      Call call,
      @Nullable Expression time,
      boolean absolute,
      @Nullable Expression priority,
      Span span)
      implements Expression {}
}
