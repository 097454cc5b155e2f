package vtmc.vm.kernel.tree;

import vtmc.vm.kernel.EngineCounts;

/**
 * What the engine of execution trees has done so far.
 *
 * @param tasks its {@code events} are the committed tasks
 * @param cancelbacks subtrees that were undone and put off, only to free their timestamps
 */
public record TreeCounts(
    EngineCounts tasks, long rescales, long partialRescales, long cancelbacks) {
  public static final TreeCounts NONE = new TreeCounts(EngineCounts.NONE, 0, 0, 0);
}
