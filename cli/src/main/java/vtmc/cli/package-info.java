/** The {@code vtmc} command: its options, what it writes, and the runner of test files. */
@NullMarked
package vtmc.cli;

import org.jspecify.annotations.NullMarked;
