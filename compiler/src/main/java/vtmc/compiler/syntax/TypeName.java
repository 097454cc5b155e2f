package vtmc.compiler.syntax;

import java.util.List;
import vtmc.compiler.source.Span;

/** A type as it is written. */
public record TypeName(Name name, List<TypeName> arguments, boolean optional, Span span) {}
