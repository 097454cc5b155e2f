/** The {@code vtmc} command: its entry point, its list of commands, and the smallest of them. */
@NullMarked
package vtmc.cli;

import org.jspecify.annotations.NullMarked;
