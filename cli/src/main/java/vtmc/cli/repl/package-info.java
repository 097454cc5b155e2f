/**
 * The prompt. {@code Repl} takes whole inputs from a terminal or from a pipe, and hands them to a
 * {@link vtmc.vm.session.Session}, or to {@code ColonCommands} if they begin with a colon.
 */
@NullMarked
package vtmc.cli.repl;

import org.jspecify.annotations.NullMarked;
