package vtmc.vm.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import vtmc.vm.memory.Located;

/**
 * Which worker runs which task. Affinities are cut into equal blocks, and at first each worker has
 * one stretch of them. It changes only while all workers are paused.
 *
 * <p>A timed machine goes by a task's affinity alone. On threads each task is {@linkplain #place
 * placed}: an entity's tasks go to the block of its anchor, and other tasks to that of their
 * parent.
 */
public final class EntityMapping {
  /** The block of a task that has no affinity, and has not been placed. */
  static final short NONE = -1;

  private static final int BLOCKS_PER_WORKER = 256;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final int workers;
  private final int[] owners;

  /** The blocks that had too much work, so that what is anchored there goes its own way. */
  private final boolean[] scattered;

  /** Whether new tasks with no entity are spread over all blocks. */
  private boolean dealsOut;

  private int dealt;

  public EntityMapping(int workers, boolean places) {
    this.workers = workers;
    int each =
        places ? Math.clamp(Short.MAX_VALUE / workers, 1, BLOCKS_PER_WORKER) : BLOCKS_PER_WORKER;
    owners = new int[workers * each];
    scattered = new boolean[owners.length];
    Arrays.setAll(owners, block -> block / each);
  }

  int blocks() {
    return owners.length;
  }

  private int blockAt(double affinity) {
    return affinity < 0 ? NONE : Math.min((int) (affinity * owners.length), owners.length - 1);
  }

  private int blockOf(Located location) {
    Located anchor = location.anchor();
    int block = anchor == null ? NONE : blockAt(anchor.affinity());
    return block == NONE || scattered[block] ? blockAt(location.affinity()) : block;
  }

  private int blockByChance(Task task, int salt) {
    long bits = (Double.doubleToRawLongBits(task.time()) * 31 + salt) * GOLDEN_RATIO;
    long mixed = (bits ^ (bits >>> 29)) * GOLDEN_RATIO;
    return (int) ((mixed >>> Integer.SIZE) % owners.length);
  }

  /** Gives a new task its block. {@code index} is its place among its parent's children. */
  void place(Task task, Task parent, int index) {
    Located home = task.location();
    if (home != null && home == parent.location()) {
      task.block = parent.block;
    } else if (!placeAtHome(task, home)) {
      boolean goesOn = task.handle() != null && task.handle() == parent.handle();
      boolean dealsIt = dealsOut && parent.has(Task.ROAMS) && !goesOn;
      task.block = dealsIt ? (short) blockByChance(task, 31 * parent.block + index) : parent.block;
    }
  }

  /** Gives its block to a task from outside the engine, or to one that has been placed before. */
  void place(Task task) {
    if (!placeAtHome(task, task.location()) && (task.block == NONE || scattered[task.block])) {
      int each = owners.length / workers;
      task.block = (short) (dealt % workers * each + dealt / workers);
      dealt = (dealt + 1) % owners.length;
    }
  }

  private boolean placeAtHome(Task task, @Nullable Located home) {
    int block = home == null ? blockAt(task.affinity()) : blockOf(home);
    task.set(Task.ROAMS, block == NONE);
    if (!task.has(Task.ROAMS)) {
      task.block = (short) block;
    }
    return !task.has(Task.ROAMS);
  }

  /**
   * Moves a task with no entity to the block of some state, unless that says nothing of its place.
   */
  boolean follow(Task task, Located state) {
    Located anchor = state.anchor();
    if ((anchor == null ? state : anchor).peers() < workers) {
      return false;
    }
    int block = blockOf(state);
    task.block = scattered[block] ? task.block : (short) block;
    return !scattered[block];
  }

  /** The worker that should run a task, given the one to use if the task does not care. */
  int of(Task task, int otherwise) {
    int block = task.block == NONE ? blockAt(task.affinity()) : task.block;
    return block == NONE ? otherwise : owners[block];
  }

  /** A copy of the worker of each block. */
  public int[] owners() {
    return owners.clone();
  }

  void assign(int[] wanted) {
    System.arraycopy(wanted, 0, owners, 0, owners.length);
  }

  boolean isScattered(int block) {
    return scattered[block];
  }

  void scatter(int block, boolean roaming) {
    scattered[block] = true;
    dealsOut |= roaming;
  }
}
