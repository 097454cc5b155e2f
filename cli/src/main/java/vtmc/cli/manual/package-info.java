/** The man page and the shell completions, which are made from the model of the command line. */
@NullMarked
package vtmc.cli.manual;

import org.jspecify.annotations.NullMarked;
