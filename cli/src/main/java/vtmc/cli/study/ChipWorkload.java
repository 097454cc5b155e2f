package vtmc.cli.study;

import vtmc.vm.machine.Hardware;
import vtmc.vm.machine.Parameter;
import vtmc.vm.machine.chip.Cache;
import vtmc.vm.machine.chip.ChipCounts;
import vtmc.vm.random.Continuous;
import vtmc.vm.random.Generator;
import vtmc.vm.random.StreamKey;

/**
 * The stochastic workload of "Design and Evaluation of the Rollback Chip", section VI, run on the
 * chip and on the comparable conventional cache. Addresses and rollbacks have a stream each, so
 * that all scenarios see the same accesses.
 *
 * @param accesses the mean number of reads and writes in an event
 * @param deviation the standard deviation of addresses, in lines
 * @param eventRate MARKs for each frame that is rolled back
 * @param distance the mean number of frames that a rollback pops
 * @param afterMark whether a rollback follows a MARK at once, so that the first frame it pops is
 *     empty; otherwise it follows an event's accesses
 */
record ChipWorkload(
    int accesses,
    double deviation,
    double eventRate,
    double distance,
    int activeFrames,
    boolean afterMark) {

  private static final int EVENTS = 20_000;
  private static final int LINES = 4096;
  private static final double PHASE_EVENTS = 7.5;
  private static final double WRITE_SHARE = 0.2;

  /** The 200 ns that the paper assumes for all that the chip adds to a miss. */
  private static final int PAPER_PENALTY_CYCLES = 6;

  /** The same with the deviation that gives the conventional cache a hit rate, by bisection. */
  ChipWorkload atHitRate(double hitRate, StudySettings setup, Hardware hardware)
      throws InterruptedException {
    double low = 0;
    double high = LINES;
    for (int i = 0; i < 20; i++) {
      double middle = (low + high) / 2;
      if (withDeviation(middle).run(setup, hardware).number("conventional_hit_rate") > hitRate) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return withDeviation(high);
  }

  private ChipWorkload withDeviation(double lines) {
    return new ChipWorkload(accesses, lines, eventRate, distance, activeFrames, afterMark);
  }

  StudyRow run(StudySettings setup, Hardware hardware) throws InterruptedException {
    Generator addresses = new Generator(StreamKey.stream(setup.seed(), "addresses"));
    Generator rollbacks = new Generator(StreamKey.stream(setup.seed(), "rollbacks"));
    ChipTestBench bench = new ChipTestBench(hardware.chip(), LINES, activeFrames);
    Cache conventional = new Cache(hardware.chip().cacheLines(), hardware.chip().ways());
    long conventionalHits = 0;
    long mostUpdates = 0;
    double mean = 0;
    for (long event = 0; event < setup.scaled(EVENTS); event++) {
      if (event % PHASE_EVENTS < 1) {
        mean = LINES * addresses.nextDouble();
      }
      bench.mark();
      if (afterMark) {
        mostUpdates = Math.max(mostUpdates, maybeRollBack(bench, rollbacks));
      }
      for (long left = wholeExponential(addresses, accesses); left > 0; left--) {
        int line = Math.floorMod(Math.round(Continuous.normal(addresses, mean, deviation)), LINES);
        if (addresses.nextDouble() < WRITE_SHARE) {
          bench.write(line);
        } else {
          bench.read(line);
        }
        if (conventional.find(0, line) == Cache.MISS) {
          conventional.replace(0, line);
        } else {
          conventionalHits++;
        }
      }
      if (!afterMark) {
        mostUpdates = Math.max(mostUpdates, maybeRollBack(bench, rollbacks));
      }
    }
    return row(hardware, bench.activity, conventionalHits)
        .with("most_history_updates", mostUpdates);
  }

  private long maybeRollBack(ChipTestBench bench, Generator random) {
    boolean due = random.nextDouble() < 1 / (eventRate * distance);
    return due ? bench.rollback(wholeExponential(random, distance)) : 0;
  }

  /** An exponential draw rounded up to a whole number, scaled so that the result has this mean. */
  private static long wholeExponential(Generator random, double mean) {
    return 1 + (long) Continuous.exponential(random, -1 / StrictMath.log1p(-1 / mean));
  }

  private StudyRow row(Hardware hardware, ChipCounts chip, long conventionalHits) {
    double all = (double) (chip.hits() + chip.misses());
    double hit = hardware.get(Parameter.HIT_CYCLES);
    double memory = hardware.get(Parameter.MEMORY_CYCLES);
    double conventional = conventionalHits * hit + (all - conventionalHits) * memory;
    double plain = chip.hits() * hit + chip.misses() * memory;
    // A miss reads the rollback history once, beside the written bits.
    double search =
        (double) (chip.misses() + chip.searchReads()) * hardware.get(Parameter.BITS_CYCLES);
    double paging =
        (chip.tlbMisses() + 2 * chip.linesSwapped()) * memory
            + (double) chip.pageFaults() * hardware.get(Parameter.PAGE_CYCLES);
    double flat = (double) chip.misses() * PAPER_PENALTY_CYCLES;
    return new StudyRow()
        .with("accesses", accesses)
        .with("deviation", deviation)
        .with("event_rate", eventRate)
        .with("distance", distance)
        .with("active_frames", activeFrames)
        .with("last_wa", hardware.text(Parameter.LAST_WA))
        .with("rollback_after", afterMark ? "mark" : "accesses")
        .with("measured_event_rate", (double) chip.marks() / chip.framesRolledBack())
        .with("measured_distance", (double) chip.framesRolledBack() / chip.rollbacks())
        .with("conventional_hit_rate", conventionalHits / all)
        .with("hit_rate_loss", (conventionalHits - chip.hits()) / all)
        .with("search_reads", (double) chip.searchReads() / chip.misses())
        .with("slowdown_paper_costs", (plain + flat) / conventional - 1)
        .with("slowdown_search", (plain + search) / conventional - 1)
        .with("slowdown_paging", (plain + search + paging) / conventional - 1)
        .with("history_updates", (double) chip.historyUpdates() / chip.rollbacks());
  }
}
