/** The command {@code run}, and what it writes: the summary, the JSON results and the trace. */
@NullMarked
package vtmc.cli.run;

import org.jspecify.annotations.NullMarked;
