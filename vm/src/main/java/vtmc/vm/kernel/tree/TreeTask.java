package vtmc.vm.kernel.tree;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import vtmc.vm.kernel.Processor;
import vtmc.vm.kernel.Task;
import vtmc.vm.order.Position;
import vtmc.vm.order.timestamps.Timestamp;
import vtmc.vm.order.timestamps.Timestamps;

/** A job in an engine. All such tasks have one time, and their timestamps alone order them. */
public final class TreeTask extends Task {
  private final TreeJob job;
  private final Timestamps timestamps;

  /** Null until its parent has finished. */
  private @Nullable Timestamp stamp;

  TreeTask(TreeJob job, double time, Timestamps timestamps) {
    super(time, 0, null);
    this.job = job;
    this.timestamps = timestamps;
    needsOldest = job.turn() != TreeJob.Turn.ANY;
  }

  public TreeJob job() {
    return job;
  }

  /** A task for this one to {@linkplain Processor#schedule schedule}: its left, then its right. */
  public TreeTask child(TreeJob work) {
    return new TreeTask(work, time(), timestamps);
  }

  Timestamp stamp() {
    return requireNonNull(stamp);
  }

  void becomeRoot() {
    stamp = timestamps.root();
  }

  boolean lacksRoom() {
    return job.mayFork() && !timestamps.canSplit(stamp());
  }

  /** Gives its one or two children their timestamps. */
  void stampChildren(Task[] children) {
    assert job.mayFork() : "a job that was given no room has forked";
    TreeTask left = (TreeTask) children[0];
    TreeTask right = children.length > 1 ? (TreeTask) children[1] : null;
    double size = left.job.size();
    Timestamps.Children stamps =
        timestamps.split(stamp(), right == null ? 1 : size / (size + right.job.size()));
    left.stamp = stamps.left();
    if (right != null) {
      right.stamp = stamps.right();
    }
  }

  @Override
  protected int breakTie(Position other) {
    return timestamps.compare(stamp(), ((TreeTask) other).stamp());
  }

  @Override
  protected double affinity() {
    return ANYWHERE;
  }
}
