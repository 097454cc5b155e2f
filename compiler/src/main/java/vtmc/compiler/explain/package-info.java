/**
 * Tells a partition in the program's own terms. An {@code Explanation} never points into the
 * library: what the library keeps is named by its type, and what it does is placed at the program's
 * call. {@code TextListing} writes it as text, and {@code DotGraph} for Graphviz.
 */
@NullMarked
package vtmc.compiler.explain;

import org.jspecify.annotations.NullMarked;
