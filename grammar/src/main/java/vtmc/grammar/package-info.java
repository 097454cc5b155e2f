/** The lexer and the parser, which ANTLR generates from the two grammars of this module. */
@NullMarked
package vtmc.grammar;

import org.jspecify.annotations.NullMarked;
