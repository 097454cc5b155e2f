package vtmc.compiler.syntax;

import java.util.List;

/**
 * What takes a value: one name, or names in brackets for the parts of a tuple.
 *
 * @param name for a tuple, a {@linkplain Name#isHidden hidden} one
 * @param parts the declarations that take the tuple apart, in the order in which they run
 */
public record Binder(Name name, List<Declaration.Variable> parts) {}
