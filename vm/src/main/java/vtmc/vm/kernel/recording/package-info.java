/** Records a slice of a run, with its conflicts, for the report. */
@NullMarked
package vtmc.vm.kernel.recording;

import org.jspecify.annotations.NullMarked;
