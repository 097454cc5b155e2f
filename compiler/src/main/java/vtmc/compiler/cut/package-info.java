/**
 * Cuts checked processes at their waits. {@code Hoisting} makes each wait a statement, {@code
 * Liveness} finds the locals that outlive it, and {@code Steps} lets the body be entered there.
 */
@NullMarked
package vtmc.compiler.cut;

import org.jspecify.annotations.NullMarked;
