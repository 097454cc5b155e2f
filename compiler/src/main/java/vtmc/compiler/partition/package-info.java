/**
 * Groups a program's state into objects, the units on which tasks conflict. {@code TaskSet} finds
 * the code that each event and process can run, {@code OwnEntities} which entities are the running
 * task's own, and {@code PointsTo} which collections an expression can give. {@code UseCollector}
 * lists each variable's uses from those, {@code Classifier} picks its treatment, and {@code
 * VariableGrouping} its object.
 */
@NullMarked
package vtmc.compiler.partition;

import org.jspecify.annotations.NullMarked;
