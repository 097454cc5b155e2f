/**
 * Runs a program that grows input by input, and goes back in its past.
 *
 * <p>A {@code SessionProgram} holds the code and the one state. Each input runs on an {@code
 * InputThread}, which can be paused between two events. The {@code Timeline} journals what was run
 * and where it was paused or cut short, and {@code IoLog} what the files gave, so a replay always
 * comes to the same. It starts from the nearest {@code Snapshot}, which puts old values back into
 * the same objects.
 */
@NullMarked
package vtmc.vm.interpreter.session;

import org.jspecify.annotations.NullMarked;
