/** The front end's entry point: from source text to a checked program, or to its errors. */
@NullMarked
package vtmc.compiler;

import org.jspecify.annotations.NullMarked;
