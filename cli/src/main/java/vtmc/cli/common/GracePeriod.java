package vtmc.cli.common;

import java.time.Duration;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Decides when to give up on interrupted work. It counts only time that the work could have used:
 * the processor time of its busiest thread, and time in which all its threads were blocked. So work
 * that waits for a core, a garbage collection or SIGCONT loses nothing. The count starts again
 * whenever the work gets nearer to its end: an event commits, or fewer threads are left.
 */
final class GracePeriod {
  private final Duration length;
  private final LongSupplier events;
  private final Supplier<ThreadSample> samples;
  private ThreadSample last;
  private long lastEvents;

  /** The fewest ever, so that threads which come and go cannot put the end off for good. */
  private int fewestThreads;

  private long usedNanos;

  /**
   * Begins a grace period.
   *
   * @param events how many events have committed
   */
  GracePeriod(Duration length, LongSupplier events) {
    this(length, events, ThreadSample::take);
  }

  GracePeriod(Duration length, LongSupplier events, Supplier<ThreadSample> samples) {
    this.length = length;
    this.events = events;
    this.samples = samples;
    last = samples.get();
    lastEvents = events.getAsLong();
    fewestThreads = last.cpuNanos().size();
  }

  /** Ask once every {@link RunWatcher#TICK}. */
  boolean isOver() {
    ThreadSample sample = samples.get();
    long committed = events.getAsLong();
    int threads = sample.cpuNanos().size();
    boolean nearer = committed > lastEvents || threads < fewestThreads;
    usedNanos = nearer ? 0 : usedNanos + Math.max(busiestNanos(sample), blockedNanos(sample));
    last = sample;
    lastEvents = Math.max(lastEvents, committed);
    fewestThreads = Math.min(fewestThreads, threads);
    return usedNanos >= length.toNanos();
  }

  /** Not the sum, or many workers would use the time up before any one had had its turn. */
  private long busiestNanos(ThreadSample sample) {
    long most = 0;
    for (Map.Entry<Long, Long> thread : sample.cpuNanos().entrySet()) {
      long before = last.cpuNanos().getOrDefault(thread.getKey(), 0L);
      most = Math.max(most, thread.getValue() - before);
    }
    return most;
  }

  /** At most a tick: a longer gap between samples means that the whole process stood still. */
  private long blockedNanos(ThreadSample sample) {
    return sample.runnable()
        ? 0
        : Math.min(sample.wallNanos() - last.wallNanos(), RunWatcher.TICK.toNanos());
  }
}
