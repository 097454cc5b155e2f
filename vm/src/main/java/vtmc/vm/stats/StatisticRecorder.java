package vtmc.vm.stats;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** What is kept of the first named levels and tallies beyond their results, to draw them. */
public final class StatisticRecorder {
  /** Of each kind. */
  private static final int MOST = 100;

  private final Statistics registry;
  private final Map<String, LevelHistory> histories = new LinkedHashMap<>();
  private final Map<String, Tally> tallies = new LinkedHashMap<>();
  private long levelCount;
  private long tallyCount;

  StatisticRecorder(Statistics registry) {
    this.registry = registry;
  }

  void watch(Statistic statistic, String name, double now) {
    if (statistic instanceof Level level && levelCount++ < MOST) {
      histories.put(name, level.follow(now));
    } else if (statistic instanceof Tally tally && tallyCount++ < MOST) {
      tally.keepBins();
      tallies.put(name, tally);
    }
  }

  /** By name, in the order in which they were made. */
  public Map<String, LevelHistory> histories() {
    return Collections.unmodifiableMap(histories);
  }

  /** The same for those that have a {@link Tally#histogram}. */
  public Map<String, Tally> tallies() {
    return Collections.unmodifiableMap(tallies);
  }

  /** All named levels, whether they were followed or not. */
  public long levelCount() {
    return levelCount;
  }

  public long tallyCount() {
    return tallyCount;
  }

  public OptionalDouble lastReset() {
    return registry.resets() == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(registry.lastReset());
  }
}
