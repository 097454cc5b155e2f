/**
 * The only part of the machine that knows the language. It turns a checked program into Truffle
 * nodes and, once they are warm, into bytecode, and runs those as an engine's tasks.
 *
 * <p>A task may run on any thread, many times, and on a state that no sequential run has. So code
 * that an event can reach changes nothing but objects, through a {@code StateAccess}, and its own
 * {@code TaskContext}; all else that it does is an effect.
 */
@NullMarked
package vtmc.vm.interpreter;

import org.jspecify.annotations.NullMarked;
