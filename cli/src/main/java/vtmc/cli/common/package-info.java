/** What several commands need: the console, exit statuses, reports of failure, and output files. */
@NullMarked
package vtmc.cli.common;

import org.jspecify.annotations.NullMarked;
