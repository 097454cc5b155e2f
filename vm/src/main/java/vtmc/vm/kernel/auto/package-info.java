/** The engine that measures a run as it goes, and moves it between one thread and many. */
@NullMarked
package vtmc.vm.kernel.auto;

import org.jspecify.annotations.NullMarked;
