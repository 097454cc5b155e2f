/**
 * The rollback chip of Fujimoto, Tsai and Gopalakrishnan, "Design and Evaluation of the Rollback
 * Chip", with its cache and its demand paging. It holds real values and counts what it does; it
 * knows nothing of tasks, virtual time or cycles.
 */
@NullMarked
package vtmc.vm.machine.chip;

import org.jspecify.annotations.NullMarked;
