/**
 * The HTML page of a run, and what the page of a sweep shares with it. This side turns results into
 * JSON of bounded size, and the scripts among the resources draw it. Text from a model reaches a
 * page only inside that JSON.
 */
@NullMarked
package vtmc.cli.report;

import org.jspecify.annotations.NullMarked;
