package vtmc.vm.kernel;

import jdk.internal.vm.annotation.Contended;

/**
 * Where one thread's time goes, in nanoseconds. Waits and rounds are timed whole. To time every
 * task would cost as much as a small one, so only a sample of the short ones is timed.
 */
@Contended
public final class WorkerClock {
  /** One in so many short tasks is timed. It is prime, so that it follows no cycle of a model. */
  private static final int STRIDE = 61;

  private static final long SHORT_TASK = 10_000;

  private final boolean runs;
  private long total;
  private long waiting;
  private long serial;

  /** Waits, rounds and releases, which may come in the middle of a task. */
  private long aside;

  private double inTasks;
  private double undone;
  private int stride = 1;
  private int untilSample = 1;
  private long sampleBegan;

  /** Makes a clock, which stands still unless workers are threads. */
  WorkerClock(boolean runs) {
    this.runs = runs;
  }

  public long now() {
    return runs ? System.nanoTime() : 0;
  }

  /** A time that stands still during all that is counted as waiting or as a round's work. */
  public long busyNow() {
    return now() - aside;
  }

  /** Counts a stretch in which the thread took part in a run. */
  public void ran(long began) {
    total += now() - began;
  }

  /** Counts as waiting all since a {@link #busyNow} that has not been counted otherwise. */
  public void waited(long busySince) {
    long nanos = busyNow() - busySince;
    waiting += nanos;
    aside += nanos;
  }

  /** The same for a round's work. */
  public void keptBooks(long busySince, boolean alone) {
    long nanos = busyNow() - busySince;
    serial += alone ? nanos : 0;
    aside += nanos;
  }

  /** Gives whether the task that now begins is to be timed. */
  boolean beginSample() {
    if (--untilSample > 0) {
      return false;
    }
    sampleBegan = busyNow();
    return true;
  }

  /** Gives the time of all the tasks that this one stands for. */
  float endSample() {
    long nanos = busyNow() - sampleBegan;
    float sample = (float) nanos * stride;
    inTasks += sample;
    stride = nanos < SHORT_TASK ? STRIDE : 1;
    untilSample = stride;
    return sample;
  }

  void undid(float sample) {
    undone += sample;
  }

  long serial() {
    return serial;
  }

  ThreadTimes.OfWorker times() {
    double tasks = Math.clamp(inTasks, 0, (double) Math.max(0, total - aside));
    double lost = inTasks > 0 ? tasks * Math.min(1, undone / inTasks) : 0;
    return new ThreadTimes.OfWorker(
        (tasks - lost) / 1e9,
        lost / 1e9,
        Math.max(0, (double) (total - waiting) - tasks) / 1e9,
        (double) waiting / 1e9);
  }
}
