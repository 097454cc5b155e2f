/** Compiles a program that grows one input at a time, as at the prompt. */
@NullMarked
package vtmc.compiler.session;

import org.jspecify.annotations.NullMarked;
