/**
 * A Virtual Time Machine of any size, timed cycle by cycle: processors that drive the kernel's
 * workers, an Omega network, and space-time memory modules built on the rollback chip.
 */
@NullMarked
package vtmc.vm.machine.spacetime;

import org.jspecify.annotations.NullMarked;
