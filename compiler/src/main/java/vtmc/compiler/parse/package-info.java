/**
 * From text to a syntax tree. The scanner runs the lexer, two passes settle what depends on a
 * token's neighbours, the parser reports and skips each faulty statement, and the builders make the
 * tree.
 */
@NullMarked
package vtmc.compiler.parse;

import org.jspecify.annotations.NullMarked;
