package vtmc.vm.interpreter.session;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.compiler.source.Source;
import vtmc.vm.interpreter.runtime.ModelFault;
import vtmc.vm.interpreter.runtime.TaskDescriptions;

/** Follows the value of a query through a replay. */
public final class ChangeTracker implements Timeline.Witness {
  /** Takes one change. */
  @FunctionalInterface
  public interface Taker {
    /** {@code cause} is the event or the input that made it. */
    void take(double time, String cause, String value);
  }

  private final SessionProgram sessionProgram;
  private final Function query;
  private final double since;
  private final Taker taker;
  private @Nullable String value;
  private long events = -1;

  /** Tells of those at {@code since} or later. */
  public ChangeTracker(SessionProgram sessionProgram, Function query, double since, Taker taker) {
    this.sessionProgram = sessionProgram;
    this.query = query;
    this.since = since;
    this.taker = taker;
  }

  /** Whether the query has had a value at any time. */
  public boolean found() {
    return value != null;
  }

  @Override
  public void saw(Source input) {
    boolean byEvent = events >= 0 && sessionProgram.events() != events;
    events = sessionProgram.events();
    String next;
    try {
      next = (String) sessionProgram.evaluate(query);
    } catch (ModelFault fault) {
      next = value == null ? null : "(no value: " + fault.getMessage() + ")";
    }
    if (next != null && !next.equals(value) && sessionProgram.now() >= since) {
      taker.take(
          sessionProgram.now(),
          byEvent ? TaskDescriptions.of(sessionProgram.latest()) : input.name(),
          next);
    }
    value = next;
  }
}
