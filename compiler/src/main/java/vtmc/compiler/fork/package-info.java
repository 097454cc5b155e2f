/**
 * Cuts sequential code into the tasks of execution trees. {@code Marks} settles which statements
 * are to be parallel, and {@code Chooser} adds loops of its own. {@code Outline} moves the pieces
 * of one into a function, and {@code Forks} puts a fork beside each. Code that can fork in the
 * middle of a task is copied, and the copy is cut at its forks as a process is at its waits.
 */
@NullMarked
package vtmc.compiler.fork;

import org.jspecify.annotations.NullMarked;
