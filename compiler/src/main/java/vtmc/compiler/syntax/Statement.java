package vtmc.compiler.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;

/** A statement as it is written. */
public sealed interface Statement
    permits Declaration,
        Statement.Import,
        Statement.Init,
        Statement.Block,
        Statement.If,
        Statement.While,
        Statement.For,
        Statement.Parallel,
        Statement.Match,
        Statement.Break,
        Statement.Continue,
        Statement.Return,
        Statement.Defer,
        Statement.Assert,
        Statement.Run,
        Statement.Stop,
        Statement.Wait,
        Statement.Try,
        Statement.Assign,
        Statement.Evaluate {
  /** Where an error about the statement as a whole points. */
  Span span();

  record Import(String path, Span span) implements Statement {}

  record Init(Block body, Span span) implements Statement {}

  record Block(List<Statement> statements, Span span) implements Statement {}

  record If(Condition condition, Block then, @Nullable Statement otherwise, Span span)
      implements Statement {}

  record While(Condition condition, Block body, Span span) implements Statement {}

  record For(Binder variable, Expression source, Block body, Span span) implements Statement {}

  /** Its statement is a loop, an {@code if} or a block. */
  record Parallel(Statement statement, Span span) implements Statement {}

  record Match(Expression subject, List<Arm<Statement>> arms, Span span) implements Statement {}

  record Break(Span span) implements Statement {}

  record Continue(Span span) implements Statement {}

  record Return(@Nullable Expression value, Span span) implements Statement {}

  record Defer(Statement cleanup, Span span) implements Statement {}

  record Assert(Expression condition, @Nullable Expression message, Span span)
      implements Statement {}

  record Run(@Nullable Expression until, Span span) implements Statement {}

  record Stop(Span span) implements Statement {}

  record Wait(Expression delay, @Nullable Expression priority, Span span) implements Statement {}

  record Try(Block body, @Nullable Name reason, Block handler, Span span) implements Statement {}

  /** The operator is {@code =}, or {@code +=} or one of its kin. */
  record Assign(Expression target, String operator, Expression value, Span span)
      implements Statement {}

  record Evaluate(Expression expression, Span span) implements Statement {}
}
