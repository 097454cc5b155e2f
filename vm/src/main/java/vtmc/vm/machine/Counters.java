package vtmc.vm.machine;

import org.jspecify.annotations.Nullable;
import vtmc.vm.machine.chip.Activity;

/** The running counts of one machine, which all its parts add to. */
final class Counters {
  final Activity chips = new Activity();

  /** The cycle at which the last run or tree ended. */
  long cycles;

  long overflows;
  long cancelbacks;
  long wordsCopied;
  long suspensions;
  long plainCycles;
  long idleCycles;
  long suspendedCycles;
  long rollbackCycles;
  long contentionCycles;

  /** Null unless it has been asked for. */
  @Nullable Usage usage;
}
