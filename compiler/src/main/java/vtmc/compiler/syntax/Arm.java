package vtmc.compiler.syntax;

import java.util.List;
import vtmc.compiler.source.Span;

/**
 * One arm of a {@code match}, whose body is a statement or a value. {@code else} has no patterns.
 */
public record Arm<B>(List<Expression> patterns, B body, Span span) {}
