/** Memory addressed by space and time: objects, their version stacks and their reader logs. */
@NullMarked
package vtmc.vm.memory;

import org.jspecify.annotations.NullMarked;
