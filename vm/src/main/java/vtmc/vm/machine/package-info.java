/**
 * What the two timed machines share: the description of the hardware, the queue of wake-ups, and
 * the measurements. Both run on one thread and are deterministic.
 */
@NullMarked
package vtmc.vm.machine;

import org.jspecify.annotations.NullMarked;
