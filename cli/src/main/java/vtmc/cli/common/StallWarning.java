package vtmc.cli.common;

import java.util.List;
import java.util.Optional;
import vtmc.compiler.source.Diagnostic;
import vtmc.vm.EarliestEvent;
import vtmc.vm.text.Numbers;

/**
 * Warns, once, of a run whose simulated time has stood still for long. It counts the {@link
 * RunWatcher}'s ticks and not the clock, so a vtmc that was suspended or had its output blocked is
 * not taken to be stuck.
 */
public final class StallWarning {
  private static final int SECONDS = 10;
  static final long TICKS = SECONDS * 1000 / RunWatcher.TICK.toMillis();

  private double time = Double.NaN;
  private long ticks;
  private long eventsBefore;
  private long eventsHalfway;
  private boolean given;

  /**
   * Takes one tick, and gives the warning if it is due.
   *
   * @param seen where the run is; nothing while top-level code runs
   */
  public Optional<String> tick(Optional<EarliestEvent> seen) {
    if (given || seen.isEmpty()) {
      time = Double.NaN;
      return Optional.empty();
    }
    EarliestEvent moment = seen.get();
    if (moment.time() != time) {
      time = moment.time();
      eventsBefore = moment.events();
      ticks = 0;
    } else if (++ticks == TICKS / 2) {
      eventsHalfway = moment.events();
    }
    given = ticks == TICKS;
    return given ? Optional.of(render(moment)) : Optional.empty();
  }

  private String render(EarliestEvent moment) {
    List<String> notes =
        moment.events() == eventsHalfway
            ? List.of(moment.event() + " is still running", "it may be in an endless loop")
            : List.of(
                ReadableNumbers.counted(moment.events() - eventsBefore, "event")
                    + " ran meanwhile, and now it is the turn of "
                    + moment.event(),
                "events that schedule each other with no delay keep time from moving on");
    String message =
        "the run has been at time " + Numbers.shortest(time) + " for " + SECONDS + " seconds";
    return new Diagnostic(message, moment.declaration(), "", notes).render("warning");
  }
}
