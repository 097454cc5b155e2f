package vtmc.vm.kernel;

import java.util.Arrays;

/**
 * Which worker runs the tasks of each affinity. Affinities are cut into equal blocks, and at first
 * each worker has one stretch of them. It changes only while all workers are paused.
 */
public final class EntityMapping {
  /** The block of a task that has no affinity. */
  static final int NONE = -1;

  private static final int BLOCKS_PER_WORKER = 256;

  private final int[] owners;

  public EntityMapping(int workers) {
    owners = new int[workers * BLOCKS_PER_WORKER];
    Arrays.setAll(owners, block -> block / BLOCKS_PER_WORKER);
  }

  int blocks() {
    return owners.length;
  }

  int blockOf(Task task) {
    double affinity = task.affinity();
    return affinity < 0 ? NONE : Math.min((int) (affinity * owners.length), owners.length - 1);
  }

  /** The worker that should run a task, given the one to use if the task does not care. */
  int of(Task task, int otherwise) {
    int block = blockOf(task);
    return block == NONE ? otherwise : owners[block];
  }

  /** A copy of the worker of each block. */
  public int[] owners() {
    return owners.clone();
  }

  void assign(int[] wanted) {
    System.arraycopy(wanted, 0, owners, 0, owners.length);
  }
}
