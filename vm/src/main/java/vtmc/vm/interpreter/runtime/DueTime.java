package vtmc.vm.interpreter.runtime;

import vtmc.compiler.program.Expr;
import vtmc.compiler.program.Type;
import vtmc.vm.interpreter.values.ValueException;

/**
 * Checks the {@code after} or {@code at} of a {@code schedule} or a {@code start}.
 *
 * @param act what is being done, in the words of an error
 */
public record DueTime(String act, boolean absolute) {
  public static DueTime of(Expr.Schedule schedule) {
    boolean starts = schedule.type() == Type.Basic.PROCESS;
    return new DueTime(starts ? "start a process" : "schedule an event", schedule.absolute());
  }

  /**
   * The time that the written value means.
   *
   * @throws ValueException if nothing can happen then
   */
  public double from(double written, double now) {
    // Adding zero turns -0.0 into 0.0.
    double due = written + (absolute ? 0.0 : now);
    if (written >= (absolute ? now : 0) && due < Double.POSITIVE_INFINITY) {
      return due;
    }
    throw error(written, now);
  }

  private ValueException error(double written, double now) {
    return ValueException.of(complaint(written, now), act, written);
  }

  private String complaint(double written, double now) {
    if (absolute) {
      return written < now ? "cannot {} at {}, which is in the past" : "cannot {} at {}";
    }
    if (written < 0) {
      return "cannot {} after {}: a negative delay is in the past";
    }
    return written < Double.POSITIVE_INFINITY
        ? "cannot {} after {}: its time would be inf"
        : "cannot {} after {}";
  }
}
