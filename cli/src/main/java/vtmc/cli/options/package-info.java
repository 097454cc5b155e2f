/** The options that choose an engine and describe a machine, which several commands take. */
@NullMarked
package vtmc.cli.options;

import org.jspecify.annotations.NullMarked;
