/** What running code has around it: its context, its task, its calls and its faults. */
@NullMarked
package vtmc.vm.interpreter.runtime;

import org.jspecify.annotations.NullMarked;
