/**
 * The statistics of a run, as {@code spec/statistics.md} defines them. Any thread may make one; all
 * other calls come in commit order, one at a time, so nothing here locks.
 */
@NullMarked
package vtmc.vm.stats;

import org.jspecify.annotations.NullMarked;
