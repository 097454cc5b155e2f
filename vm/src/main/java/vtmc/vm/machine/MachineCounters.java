package vtmc.vm.machine;

import org.jspecify.annotations.Nullable;
import vtmc.vm.machine.chip.ChipCounts;

/** The running counts of one machine, which all its parts add to. */
public final class MachineCounters {
  public final ChipCounts chips = new ChipCounts();

  /** The cycle at which the last run or tree ended. */
  public long cycles;

  public long overflows;
  public long cancelbacks;
  public long wordsCopied;
  public long suspensions;
  public long plainCycles;
  public long idleCycles;
  public long suspendedCycles;
  public long rollbackCycles;
  public long contentionCycles;

  /** Null unless it has been asked for. */
  public @Nullable MachineUsage usage;
}
