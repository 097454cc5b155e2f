/**
 * Groups a program's state into objects, the units on which tasks conflict. {@code Tasks} finds the
 * code that each event and process can run, {@code Homes} which entities are the running task's
 * own, and {@code Aliases} which collections an expression can give. {@code Survey} lists each
 * variable's uses from those, {@code Verdicts} picks its treatment, and {@code Groups} its object.
 */
@NullMarked
package vtmc.compiler.partition;

import org.jspecify.annotations.NullMarked;
