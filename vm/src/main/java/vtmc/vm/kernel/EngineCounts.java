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
 * @param kept tasks that lazy cancellation spared, and that their parent then scheduled again
 * @param cancelbacks executions undone only because speculation held too much memory
 * @param moves how often entities were moved between workers
 * @param switches how often the run went from the sequential engine to the optimistic one, or back
 * @param inOrder those of the events that the sequential engine ran
 * @param chosen whether auto has ever kept its threads at work other than as a trial
 */
public record EngineCounts(
    long events,
    long executed,
    long rollbacks,
    long cancellations,
    long aborts,
    long oldReads,
    long kept,
    long cancelbacks,
    long moves,
    long switches,
    long inOrder,
    boolean chosen) {
  public static final EngineCounts NONE = ofSequential(0);

  /** Counts of speculation in which no task was kept or cancelled back, and nothing moved. */
  public EngineCounts(
      long events, long executed, long rollbacks, long cancellations, long aborts, long oldReads) {
    this(events, executed, rollbacks, cancellations, aborts, oldReads, 0, 0, 0, 0, 0, false);
  }

  static EngineCounts ofSequential(long events) {
    return new EngineCounts(events, events, 0, 0, 0, 0, 0, 0, 0, 0, events, false);
  }

  /** What an optimistic engine counts itself, and its workers do not. */
  static EngineCounts ofRounds(long events, long moves) {
    return new EngineCounts(events, 0, 0, 0, 0, 0, 0, 0, moves, 0, 0, false);
  }

  public static EngineCounts ofChoices(long switches, boolean chosen) {
    return new EngineCounts(0, 0, 0, 0, 0, 0, 0, 0, 0, switches, 0, chosen);
  }

  public EngineCounts plus(EngineCounts other) {
    return new EngineCounts(
        events + other.events,
        executed + other.executed,
        rollbacks + other.rollbacks,
        cancellations + other.cancellations,
        aborts + other.aborts,
        oldReads + other.oldReads,
        kept + other.kept,
        cancelbacks + other.cancelbacks,
        moves + other.moves,
        switches + other.switches,
        inOrder + other.inOrder,
        chosen || other.chosen);
  }
}
