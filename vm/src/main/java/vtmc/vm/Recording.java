package vtmc.vm;

import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Slice;
import vtmc.vm.machine.Usage;
import vtmc.vm.stats.Chronicle;

/**
 * What a simulation has kept of its run in order to draw it. Its size has a bound.
 *
 * @param usage null unless the engine was a timed machine with space-time memory
 */
public record Recording(Chronicle statistics, Slice slice, @Nullable Usage usage) {}
