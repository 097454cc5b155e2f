/**
 * What {@code wait_until} needs of the compiler: it holds tests to only looking, and has the reads
 * of tests and the writes of all code tell the machine of themselves.
 */
@NullMarked
package vtmc.compiler.conditions;

import org.jspecify.annotations.NullMarked;
