/**
 * The papers' experiments, repeated on the modelled hardware. A study is a list of independent
 * points, each of which measures one row of a table; its plots and its findings are read from that
 * table. Nothing here touches a file or the terminal.
 */
@NullMarked
package vtmc.cli.study;

import org.jspecify.annotations.NullMarked;
