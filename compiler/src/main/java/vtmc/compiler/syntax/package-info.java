/** The syntax tree: a program as it is written, with no name resolved and no type known. */
@NullMarked
package vtmc.compiler.syntax;

import org.jspecify.annotations.NullMarked;
