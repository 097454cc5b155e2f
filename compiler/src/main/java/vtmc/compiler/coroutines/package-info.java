/**
 * Cuts checked processes at their waits. {@code WaitHoisting} makes each wait a statement, {@code
 * Liveness} finds the locals that outlive it, and {@code WaitNumbering} lets the body be entered
 * there.
 */
@NullMarked
package vtmc.compiler.coroutines;

import org.jspecify.annotations.NullMarked;
