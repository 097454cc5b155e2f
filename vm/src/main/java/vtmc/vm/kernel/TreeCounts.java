package vtmc.vm.kernel;

/**
 * What the engine of execution trees has done so far.
 *
 * @param tasks its {@code events} are the committed tasks
 * @param cancelbacks subtrees that were undone and put off, only to free their timestamps
 */
public record TreeCounts(Counts tasks, long rescales, long partialRescales, long cancelbacks) {
  public static final TreeCounts NONE = new TreeCounts(Counts.NONE, 0, 0, 0);
}
