package vtmc.vm.kernel;

import org.jspecify.annotations.Nullable;

/**
 * Moves blocks of entities between workers, in a pause. All tasks of one entity are run and undone
 * by one worker at a time, and its objects lie in that worker's log. So a move first undoes all
 * speculative work, and makes every object free for its new worker to claim.
 */
public final class Migrator {
  private final WorkerGroup group;
  private final EntityMapping mapping;
  private final WorkerQueues queues;
  private @Nullable Runnable planned;
  private long moves;

  Migrator(WorkerGroup group, EntityMapping mapping, WorkerQueues queues) {
    this.group = group;
    this.mapping = mapping;
    this.queues = queues;
  }

  /** About how many tasks a move would have to look at. */
  long pending() {
    return queues.size();
  }

  long moves() {
    return moves;
  }

  public EntityMapping mapping() {
    return mapping;
  }

  /** Has the next pause give each block to the worker that is wanted for it. */
  public void move(int[] wanted) {
    planned = () -> mapping.assign(wanted);
  }

  /**
   * Has the next pause break up a block that has too much work for one worker.
   *
   * @param roaming whether tasks with no entity are to be spread out from now on, too
   */
  public void scatter(int block, boolean roaming) {
    planned = () -> mapping.scatter(block, roaming);
  }

  boolean hasPlan() {
    return planned != null;
  }

  /** In a pause that may undo all: makes the move that is planned, if one is. */
  void carryOut() {
    Runnable change = planned;
    if (change != null) {
      planned = null;
      group.renew();
      change.run();
      moves++;
      queues.sendHome();
    }
  }
}
