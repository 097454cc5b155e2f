/**
 * Cuts sequential code into the tasks of execution trees. {@code ParallelMarks} settles which
 * statements are to be parallel, and {@code LoopChooser} adds loops of its own. {@code
 * OutlinedConstruct} moves the pieces of one into a function, and {@code ForkInserter} puts a fork
 * beside each. Code that can fork in the middle of a task is copied, and the copy is cut at its
 * forks as a process is at its waits.
 */
@NullMarked
package vtmc.compiler.parallelize;

import org.jspecify.annotations.NullMarked;
