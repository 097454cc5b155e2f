package vtmc.vm.interpreter.session;

import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Function;
import vtmc.compiler.source.Source;
import vtmc.vm.interpreter.runtime.Descriptions;
import vtmc.vm.interpreter.runtime.Fault;

/** Follows the value of a query through a replay. */
public final class Changes implements Timeline.Witness {
  /** Takes one change. */
  @FunctionalInterface
  public interface Taker {
    /** {@code cause} is the event or the input that made it. */
    void take(double time, String cause, String value);
  }

  private final Stage stage;
  private final Function query;
  private final double since;
  private final Taker taker;
  private @Nullable String value;
  private long events = -1;

  /** Tells of those at {@code since} or later. */
  public Changes(Stage stage, Function query, double since, Taker taker) {
    this.stage = stage;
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
    boolean byEvent = events >= 0 && stage.events() != events;
    events = stage.events();
    String next;
    try {
      next = (String) stage.evaluate(query);
    } catch (Fault fault) {
      next = value == null ? null : "(no value: " + fault.getMessage() + ")";
    }
    if (next != null && !next.equals(value) && stage.now() >= since) {
      taker.take(stage.now(), byEvent ? Descriptions.of(stage.latest()) : input.name(), next);
    }
    value = next;
  }
}
