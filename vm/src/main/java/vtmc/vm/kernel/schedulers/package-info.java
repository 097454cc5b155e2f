/** What steps the workers of an optimistic engine: real threads, or one thread and a seed. */
@NullMarked
package vtmc.vm.kernel.schedulers;

import org.jspecify.annotations.NullMarked;
