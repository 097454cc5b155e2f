/**
 * What running code of either tier has around it: its context, its task, its calls and its faults.
 */
@NullMarked
package vtmc.vm.interpreter.runtime;

import org.jspecify.annotations.NullMarked;
