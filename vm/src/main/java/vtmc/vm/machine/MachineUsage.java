package vtmc.vm.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How a machine's processors, caches and pages were used. It takes a sample after every so many
 * rounds, and makes those twice as rare whenever it has too many.
 */
public final class MachineUsage {
  private static final int MOST_SAMPLES = 256;

  /**
   * The running totals at one cycle.
   *
   * @param pages the most in use as any round began, since the last sample
   */
  public record Sample(long cycle, long hits, long misses, long idle, long suspended, long pages) {}

  /** The cycles in which one processor did no work. */
  public record Waits(long idle, long suspended) {}

  private final long[] idle;
  private final long[] suspended;
  private final MachineCounters counters;
  private final List<Sample> samples = new ArrayList<>();
  private long stride = 1;
  private long rounds;
  private long pages;

  public MachineUsage(int processors, MachineCounters counters) {
    idle = new long[processors];
    suspended = new long[processors];
    this.counters = counters;
  }

  public void waited(int processor, long cycles, boolean wasSuspended) {
    (wasSuspended ? suspended : idle)[processor] += cycles;
  }

  /** Comes before fossils are collected. */
  public void notePages() {
    pages = Math.max(pages, counters.chips.pagesInUse());
  }

  /** Comes once all processors have been woken, since that is when their waits are counted. */
  public void endRound(long cycle) {
    if (++rounds % stride != 0) {
      return;
    }
    samples.add(sample(cycle));
    pages = 0;
    if (samples.size() == MOST_SAMPLES) {
      List<Sample> all = List.copyOf(samples);
      samples.clear();
      for (int i = 1; i < MOST_SAMPLES; i += 2) {
        Sample later = all.get(i);
        long most = Math.max(later.pages, all.get(i - 1).pages);
        samples.add(
            new Sample(later.cycle, later.hits, later.misses, later.idle, later.suspended, most));
      }
      stride *= 2;
    }
  }

  private Sample sample(long cycle) {
    return new Sample(
        cycle,
        counters.chips.hits(),
        counters.chips.misses(),
        counters.idleCycles,
        counters.suspendedCycles,
        pages);
  }

  /** In order. The last is at the end of the last run. */
  public List<Sample> samples() {
    List<Sample> all = new ArrayList<>(samples);
    if (rounds % stride != 0) {
      all.add(sample(counters.cycles));
    }
    return all;
  }

  public List<Waits> waits() {
    return IntStream.range(0, idle.length).mapToObj(i -> new Waits(idle[i], suspended[i])).toList();
  }
}
