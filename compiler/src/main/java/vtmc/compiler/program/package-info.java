/**
 * The checked program: what the compiler hands to the machine. Every name is resolved, every
 * expression has a type, generics are instantiated, conversions are explicit, and arguments stand
 * in the order of their parameters.
 */
@NullMarked
package vtmc.compiler.program;

import org.jspecify.annotations.NullMarked;
