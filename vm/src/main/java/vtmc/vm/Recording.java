package vtmc.vm;

import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.recording.Slice;
import vtmc.vm.machine.MachineUsage;
import vtmc.vm.stats.StatisticRecorder;

/**
 * What a simulation has kept of its run in order to draw it. Its size has a bound.
 *
 * @param usage null unless the engine was a timed machine with space-time memory
 */
public record Recording(StatisticRecorder statistics, Slice slice, @Nullable MachineUsage usage) {}
