package vtmc.vm.machine.host;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.TreeMap;

/** The running counts of one host. */
final class Accounts {
  private final Map<Chore, Long> cycles = new EnumMap<>(Chore.class);
  final Map<String, Long> byEvent = new TreeMap<>();
  long plainCycles;
  long barriers;

  /** The simulated time that GVT has moved over those barriers. */
  double advanced;

  long messages;
  long antiMessages;
  long nullMessages;

  /** Gives the cycles back, for the caller to add up. */
  long charge(Chore chore, long more) {
    cycles.merge(chore, more, Long::sum);
    return more;
  }

  /** All that is left of so many cycles was spent waiting. */
  Map<Chore, Long> cyclesOutOf(long total) {
    Map<Chore, Long> all = new EnumMap<>(Chore.class);
    EnumSet.allOf(Chore.class).forEach(chore -> all.put(chore, cycles.getOrDefault(chore, 0L)));
    all.put(
        Chore.WAITING,
        Math.max(0, total - cycles.values().stream().mapToLong(Long::longValue).sum()));
    return all;
  }
}
