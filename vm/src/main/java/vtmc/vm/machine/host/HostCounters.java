package vtmc.vm.machine.host;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.TreeMap;
import vtmc.vm.machine.CycleCategory;

/** The running counts of one host. */
final class HostCounters {
  private final Map<CycleCategory, Long> cycles = new EnumMap<>(CycleCategory.class);
  final Map<String, Long> byEvent = new TreeMap<>();
  long plainCycles;
  long barriers;

  /** The simulated time that GVT has moved over those barriers. */
  double advanced;

  long messages;
  long antiMessages;
  long nullMessages;

  /** Gives the cycles back, for the caller to add up. */
  long charge(CycleCategory category, long more) {
    cycles.merge(category, more, Long::sum);
    return more;
  }

  /** All that is left of so many cycles was spent waiting. */
  Map<CycleCategory, Long> cyclesOutOf(long total) {
    Map<CycleCategory, Long> all = new EnumMap<>(CycleCategory.class);
    EnumSet.allOf(CycleCategory.class)
        .forEach(category -> all.put(category, cycles.getOrDefault(category, 0L)));
    all.put(
        CycleCategory.WAITING,
        Math.max(0, total - cycles.values().stream().mapToLong(Long::longValue).sum()));
    return all;
  }
}
