/** Sweeps: which replications to run, the folder that keeps them, and their intervals. */
@NullMarked
package vtmc.cli.sweep;

import org.jspecify.annotations.NullMarked;
