package vtmc.vm.kernel;

/**
 * What an engine has done so far. Only {@code events} is the same under every engine.
 *
 * @param events tasks committed
 * @param executed executions begun
 * @param rollbacks executions undone, whether finished or not
 * @param cancellations tasks removed because the execution that scheduled them was undone
 * @param aborts executions undone while still running
 * @param oldReads reads that were served from below the top of a version stack
 */
public record Counts(
    long events, long executed, long rollbacks, long cancellations, long aborts, long oldReads) {

  public Counts plus(Counts other) {
    return new Counts(
        events + other.events,
        executed + other.executed,
        rollbacks + other.rollbacks,
        cancellations + other.cancellations,
        aborts + other.aborts,
        oldReads + other.oldReads);
  }
}
