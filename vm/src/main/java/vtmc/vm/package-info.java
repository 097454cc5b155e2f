/**
 * Runs a checked program: give {@link vtmc.vm.Settings} to a {@link vtmc.vm.Simulation} and get
 * {@link vtmc.vm.Results}.
 */
@NullMarked
package vtmc.vm;

import org.jspecify.annotations.NullMarked;
