package vtmc.compiler.syntax;

import org.jspecify.annotations.Nullable;

/** What an {@code if} or a {@code while} tests: a bool, or {@code let binding = optional}. */
public record Condition(@Nullable Binder binding, Expression value) {}
